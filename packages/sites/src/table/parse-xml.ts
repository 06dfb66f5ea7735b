import { messageOf, plural } from "@chromacell/text";
import { type Folder, kmlWithFolders } from "@tmcw/togeojson";
import { DOMParser, type Document, type Element, onErrorStopParsing } from "@xmldom/xmldom";
import type { Source } from "../source.ts";
import { quote } from "../wording.ts";
import { MAX_XML_BYTES } from "./limits.ts";
import { osmTable } from "./osm-table.ts";
import { featureTable, type Json, pointsOf } from "./record-table.ts";
import type { Table } from "./types.ts";

function parseDocument(source: Source, text: string): Document {
  if (text.length > MAX_XML_BYTES)
    throw source.error(
      `it is over the limit of ${MAX_XML_BYTES / 1e6} MB for XML. Save its points as CSV or GeoJSON.`,
    );
  try {
    return new DOMParser({ onError: onErrorStopParsing }).parseFromString(text.trimStart(), "text/xml");
  } catch (error) {
    const line = (error as { locator?: { lineNumber?: number } }).locator?.lineNumber;
    const cause = messageOf(error).replace(/^Reporting \w+ "(.*)" caused .*$/s, "$1");
    throw source.error(
      `its XML is broken${line ? ` on line ${line}` : ""}: ${quote(cause)}. Export it again.`,
    );
  }
}

const childrenOf = (parent: Element, name: RegExp): Element[] =>
  [...parent.childNodes].filter((child): child is Element => name.test(child.nodeName));

/** The elements of OpenStreetMap's XML, in the shape that its JSON gives them. */
function osmElements(root: Element): Json[] {
  return childrenOf(root, /^(node|way|relation)$/)
    .filter((element) => element.getAttribute("action") !== "delete")
    .map((element) => {
      const place = childrenOf(element, /^center$/)[0] ?? element;
      const tags = childrenOf(element, /^tag$/).map((tag) => [tag.getAttribute("k"), tag.getAttribute("v")]);
      const [lat, lon] = [place.getAttribute("lat"), place.getAttribute("lon")];
      return { id: element.getAttribute("id"), lat, lon, tags: Object.fromEntries(tags) };
    });
}

/** Each placemark with its folder's name as a property, which often tells the operator or the band. */
function placemarksIn(children: Folder["children"], folder?: unknown): Json[] {
  return children.flatMap((child) =>
    child.type === "folder"
      ? placemarksIn(child.children, child.meta.name)
      : { geometry: child.geometry, properties: { ...(folder ? { folder } : {}), ...child.properties } },
  );
}

function kmlTable(source: Source, document: Document): Table {
  const placemarks = placemarksIn(kmlWithFolders(document).children);
  // Planning tools draw each sector's wedge and each link beside the points.
  const points = placemarks.filter(({ geometry }) =>
    pointsOf(geometry).some((text) => text.startsWith("POINT")),
  );
  if (points.length === 0)
    throw source.error("its KML has no placemark with a point. Export the sites as points.");
  const others = placemarks.length - points.length;
  source.notes.push(
    `Read as KML${others > 0 ? `, leaving out ${plural(others, "placemark")} with no point` : ""}.`,
  );
  return { ...featureTable(source, points), format: "KML" };
}

/** KML, or OpenStreetMap's XML. */
export function parseXml(source: Source, text: string): Table {
  const document = parseDocument(source, text);
  const root = document.documentElement;
  return root?.localName === "osm" ? osmTable(source, osmElements(root)) : kmlTable(source, document);
}
