import * as Schema from "effect/Schema";
import { type Key, type Scope, scopeAmong, scopeWith } from "./key.ts";
import { corners, either, oneOf, text, type ValueType, whole } from "./value-types.ts";

export const SITES: Scope = scopeAmong("layout.kind", "sites");
const DEMAND = scopeWith("users.file");

const nameOrNumber = either(whole(1, 100_000), { schema: Schema.NonEmptyString, expected: "a name" });

type Row = readonly [name: string, type: ValueType, meaning: string];

const SHARED: readonly Row[] = [
  [
    "crs",
    { schema: Schema.NonEmptyString, expected: "text, such as EPSG:2154", verbatim: true },
    "The projected system of x and y: an EPSG code, a PROJ string or WKT",
  ],
  ["latColumn", nameOrNumber, "The column of latitudes"],
  ["lonColumn", nameOrNumber, "The column of longitudes"],
  ["xColumn", nameOrNumber, "The column of x, in metres"],
  ["yColumn", nameOrNumber, "The column of y, in metres"],
  ["positionColumn", nameOrNumber, "A column that holds both coordinates"],
  ["axisOrder", oneOf("lat,lon", "lon,lat"), "The order of a plain pair in one column"],
  ["letterO", oneOf("east", "west"), "What the hemisphere O means"],
  ["decimalMark", oneOf("point", "comma"), "Settles numbers such as 1,234"],
  ["sheet", nameOrNumber, "A workbook's sheet"],
  ["encoding", text(100), "The code page of a file that is not Unicode"],
];

const keysOf = (section: string, scope: Scope, rows: readonly Row[]): Key[] =>
  rows.map(([name, type, meaning]) => ({
    path: `${section}.${name}`,
    type,
    meaning,
    scope,
    optional: true,
    reading: true,
  }));

/** The keys that name a file of sites or users, and say how to read it. */
export const FILE_KEYS: readonly Key[] = [
  ...keysOf("layout", SITES, [
    ["file", text(4096), "The site file: CSV, TSV, xlsx or GeoJSON"],
    ["idColumn", nameOrNumber, "The column of station ids"],
    ...SHARED,
  ]),
  ...keysOf("layout", SITES, [
    ["bbox", corners("west, south, east, north"), "Keeps the sites inside this box"],
    ["window", corners("x0, y0, x1, y1"), "The land to simulate, in metres"],
  ]).map((key) => ({ ...key, list: true })),
  {
    path: "users.file",
    type: text(4096),
    meaning: "A file of users' positions or weighted demand points",
    optional: true,
    reading: true,
  },
  ...keysOf("users", DEMAND, [
    ["weightColumn", nameOrNumber, "The column of weights, or none for one user a row"],
    ...SHARED,
  ]),
];

const filter: ValueType = {
  schema: Schema.Union(Schema.String, Schema.NonEmptyArray(Schema.String)),
  expected: "a value, or a list of values",
  verbatim: true,
};

/** The key `layout.where.COLUMN` or `users.where.COLUMN`. */
export function filterKey(path: string): Key | undefined {
  const section = path.match(/^(layout|users)\.where\../s)?.[1];
  if (!section) return undefined;
  const scope = section === "layout" ? SITES : DEMAND;
  return {
    path,
    type: filter,
    meaning: "Keeps the rows where this column has the value",
    scope,
    reading: true,
  };
}
