import { plural } from "@chromacell/text";
import type { Source } from "../source.ts";
import { type Json, objectOr, recordTable } from "./record-table.ts";
import type { Table } from "./types.ts";

/** Whether the tags are those that OpenStreetMap gives to a mast or an antenna. */
function isMast(tags: Json): boolean {
  const phones = tags["communication:mobile_phone"];
  if (phones !== undefined) return phones !== "no";
  if (tags["tower:type"] !== undefined) return /communication/.test(String(tags["tower:type"]));
  return /^(mast|antenna|communications_tower)$/.test(String(tags.man_made)) || tags.telecom === "antenna";
}

/**
 * OpenStreetMap's elements as a row each, with a column for each tag. An extract also holds the corners of every
 * road and building, so only the masts are kept, or all tagged elements if the user filters or none is a mast.
 */
export function osmTable(source: Source, elements: readonly Json[]): Table {
  const tagged = elements.filter(({ tags }) => Object.keys(objectOr(tags)).length > 0);
  const masts = source.options.where ? [] : tagged.filter(({ tags }) => isMast(objectOr(tags)));
  const kept = [masts, tagged].find((some) => some.length > 0) ?? elements;
  const which = kept === masts ? "are tagged as masts or antennas" : "have tags";
  source.notes.push(
    `Read as OpenStreetMap data${kept.length < elements.length ? `, keeping the ${plural(kept.length, "element")} that ${which}` : ""}.`,
  );
  if (masts.length === 0 && !source.options.where && tagged.length > 0)
    source.warnings.push("No element is tagged as a mast or an antenna. Check that these are your sites.");
  const records = kept.map((element) => {
    // Overpass gives a way or a relation a centre when asked with "out center".
    const { lat, lon } = element.lat === undefined ? objectOr(element.center) : element;
    return { ...objectOr(element.tags), id: element.id, lat, lon };
  });
  return { ...recordTable(source, records), format: "OpenStreetMap data" };
}
