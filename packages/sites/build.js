// Cuts the EPSG register (8 MB) down to what the reader needs of each projected or geographic system.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const register = JSON.parse(
  readFileSync(createRequire(import.meta.url).resolve("epsg-index/all.json"), "utf8"),
);
const lines = Object.values(register)
  .filter(({ kind, proj4 }) => proj4 && /PROJCRS|GEOG|COMPOUND/.test(kind))
  .map(({ code, name, bbox, proj4 }) =>
    [code, name, bbox ?? "", proj4.replace(/ \+(no_defs|type=crs|wktext)/g, "")].join("\t"),
  );

const folder = new URL("generated/", import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(
  new URL("epsg.ts", folder),
  `/** A line per system: code, name, area of use (north, west, south, east) and PROJ string, between tabs. */
export const EPSG: string = ${JSON.stringify(`\n${lines.join("\n")}\n`)};\n`,
);
