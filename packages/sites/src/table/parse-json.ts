import { messageOf, printable } from "@chromacell/text";
import type { Source } from "../source.ts";
import { type Row, SAMPLE_ROWS, type Table } from "./types.ts";

type Json = Readonly<Record<string, unknown>>;

const MAX_PROPERTIES = 2000;

const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const objectOr = (value: unknown): Json => (isObject(value) ? value : {});
const listOr = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

function textOf(value: unknown): string {
  return typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "").trim();
}

function parseDocument(source: Source, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      // A feature per line, perhaps after the record separator of RFC 8142.
      const lines = text.replaceAll("\x1e", "").split("\n");
      return lines.filter((line) => line.trim() !== "").map((line) => JSON.parse(line));
    } catch {
      const offset = /position (\d+)/.exec(messageOf(error))?.[1];
      const place = offset ? ` on line ${text.slice(0, Number(offset)).split("\n").length}` : "";
      throw source.error(
        `its JSON is broken${place}: ${printable(messageOf(error))}. Mend it, or export it again.`,
      );
    }
  }
}

/** A geometry's points as WKT. Anything else is left as its type, for the reason that its row is skipped. */
function pointsOf(value: unknown): string[] {
  const { type, coordinates, geometries } = objectOr(value);
  const wkt = (point: unknown): string =>
    `POINT(${listOr(point)
      .map((value) => textOf(value).replace(/^$|\s/g, "?"))
      .join(" ")})`;
  if (type === "Point") return [wkt(coordinates)];
  const points = type === "MultiPoint" ? listOr(coordinates).map(wkt) : listOr(geometries).flatMap(pointsOf);
  return points.length > 0 ? points : [textOf(type)];
}

function tableOf(
  source: Source,
  records: readonly Json[],
  points?: readonly string[][],
): Omit<Table, "format" | "unit"> {
  const keys = [...new Set(records.flatMap(Object.keys))];
  if (keys.length > MAX_PROPERTIES)
    throw source.error(
      `it has over ${MAX_PROPERTIES} different properties. Export only those that you need.`,
    );
  const rows: Row[] = records.flatMap((record, index) => {
    const cells = keys.map((key) => (Object.hasOwn(record, key) ? textOf(record[key]) : ""));
    return (points?.[index] ?? [""]).map((point) => ({ line: index + 1, cells: [...cells, point] }));
  });
  return {
    names: [...keys.map((key) => key.trim().normalize()), ...(points ? ["geometry"] : [])],
    headed: true,
    geometryColumn: points?.some(([first]) => first !== "") ? keys.length : undefined,
    sample: rows.slice(0, SAMPLE_ROWS),
    each: (visit) => rows.forEach(visit),
  };
}

/** GeoJSON as a row per point, with its feature's properties; or a plain list of objects as a row each. */
export function parseJson(source: Source, text: string): Table {
  const document = parseDocument(source, text);
  const root = objectOr(document);
  const list = Array.isArray(document) ? document : (root.features ?? (root.type ? [root] : undefined));
  if (!Array.isArray(list))
    throw source.error(
      "its JSON is neither GeoJSON nor a list of objects. Export it as a FeatureCollection.",
    );
  const items = list.map(objectOr);
  if (
    !items.some(
      (item) => item.type === "Feature" || isObject(item.properties) || /Point$/.test(textOf(item.type)),
    )
  ) {
    source.notes.push("Read as a JSON list of objects.");
    // ArcGIS lists its features so, and most often in Web Mercator.
    const { wkid, latestWkid = wkid } = objectOr(root.spatialReference);
    const crs = latestWkid ? `EPSG:${textOf(latestWkid)}` : undefined;
    return { ...tableOf(source, items), format: "JSON", unit: "record", crs };
  }
  source.notes.push("Read as GeoJSON.");
  const records = items.map(({ id, properties }) => ({
    ...(id === undefined ? {} : { id }),
    ...objectOr(properties),
  }));
  const points = items.map((item) => pointsOf(item.coordinates ? item : item.geometry));
  // RFC 7946 dropped the member `crs`, but GIS programs still write it.
  const { name, code } = objectOr(objectOr(root.crs).properties);
  return {
    ...tableOf(source, records, points),
    format: "GeoJSON",
    unit: "feature",
    crs: textOf(name ?? code) || undefined,
  };
}
