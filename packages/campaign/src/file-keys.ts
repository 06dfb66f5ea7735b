import { type Key, type KeySpec, type Scope, scopeAmong, scopeWith } from "./key.ts";
import {
  anyText,
  corners,
  either,
  infinity,
  number,
  oneOf,
  text,
  type ValueType,
  whole,
} from "./value-types.ts";

export const SITES: Scope = scopeAmong("layout.kind", "sites");
const FILE_SECTORS = scopeAmong("layout.sectors", "file");
const NEIGHBORS = scopeWith("patterns.neighbors");
export const GAINS: Scope = scopeWith("users.gains");
const POWERS: Scope = {
  on: "users.gains",
  phrase: "with users.gains or users.measured",
  holds: (at) => (at("users.gains") ?? at("users.measured")) !== undefined,
};
const DEMAND: Scope = {
  on: "users.file",
  phrase: "with users.file, users.gains or users.measured",
  holds: (at) => at("users.file") !== undefined || POWERS.holds(at),
};

/** Whether the users' powers come from a table: a file's own, or one that is drawn from a prediction. */
export const hasTable: Scope["holds"] = (at) => POWERS.holds(at) || at("layout.antennaPattern") !== undefined;

const nameOrNumber = either(whole(1, 100_000), anyText("a name"));
const crs = { ...anyText("text, such as EPSG:2154"), typescript: "string | number", verbatim: true };

// biome-ignore format: a table, one key a line
/** The reader's options that a site file and a file of users have in common. */
const SHARED = {
  crs: { type: crs, meaning: "The projected system of x and y: an EPSG code, a PROJ string or WKT" },
  latColumn: { type: nameOrNumber, meaning: "The column of latitudes" },
  lonColumn: { type: nameOrNumber, meaning: "The column of longitudes" },
  xColumn: { type: nameOrNumber, meaning: "The column of x, in metres" },
  yColumn: { type: nameOrNumber, meaning: "The column of y, in metres" },
  positionColumn: { type: nameOrNumber, meaning: "A column that holds both coordinates" },
  axisOrder: { type: oneOf("lat,lon", "lon,lat"), meaning: "The order of a plain pair in one column" },
  letterO: { type: oneOf("east", "west"), meaning: "What the hemisphere O means" },
  decimalMark: { type: oneOf("point", "comma"), meaning: "Settles numbers such as 1,234" },
  sheet: { type: nameOrNumber, meaning: "A workbook's sheet, or a file in an archive" },
  encoding: { type: text(100), meaning: "The code page of a file that is not Unicode" },
};

type ReaderKeys<Section extends string, Rows> = {
  [Name in keyof Rows & string as `${Section}.${Name}`]: Rows[Name] & { readonly reading: true };
};

/** The options of a file's reader, as keys of a section. */
function readerKeys<Section extends string, Rows extends Record<string, KeySpec>>(
  section: Section,
  scope: Scope,
  rows: Rows,
): ReaderKeys<Section, Rows> {
  const keys = Object.entries(rows).map(([name, row]) => [
    `${section}.${name}`,
    { ...row, scope, optional: true, reading: true },
  ]);
  return Object.fromEntries(keys);
}

/** The keys that name a site file, and say how to read it. */
export const SITE_FILE_KEYS = {
  "layout.file": {
    type: text(4096),
    meaning: "The site file",
    column: ["sites_file", "Site file"],
    field: "layout.topology",
    scope: SITES,
    optional: true,
    reading: true,
  },
  "layout.antennaPattern": {
    type: text(4096),
    meaning: "A vendor's MSI pattern for every sector, or a folder of them",
    column: ["antenna_pattern", "File or folder of antenna patterns"],
    scope: SITES,
    optional: true,
    reading: true,
  },
  ...readerKeys("layout", SITES, {
    transmitters: {
      type: text(4096),
      meaning: "A table of transmitters, each of which names its site in the site file",
    },
    transmittersSheet: {
      type: nameOrNumber,
      meaning: "Their sheet in that file, or else in the site file's workbook",
    },
    idColumn: { type: nameOrNumber, meaning: "The column of site ids" },
    cellColumn: { type: nameOrNumber, meaning: "The column of cell ids" },
    carrierColumn: {
      type: nameOrNumber,
      meaning: "The column of channels, frequencies or bands",
    },
    indoorColumn: { type: nameOrNumber, meaning: "The column that marks indoor cells" },
    ...SHARED,
    bbox: {
      type: corners("west, south, east, north"),
      meaning: "Keeps the sites inside this box",
      list: true,
    },
    window: {
      type: corners("x0, y0, x1, y1"),
      meaning: "The land to simulate, in metres, in place of the sites' hull",
      list: true,
    },
  }),
  ...readerKeys("layout", FILE_SECTORS, {
    azimuthColumn: { type: nameOrNumber, meaning: "The column of azimuths, or none" },
    heightColumn: { type: nameOrNumber, meaning: "The column of antenna heights, or none" },
    tiltColumn: { type: nameOrNumber, meaning: "The column of total tilts, or none" },
    electricalTiltColumn: { type: nameOrNumber, meaning: "The column of electrical tilts, or none" },
    mechanicalTiltColumn: { type: nameOrNumber, meaning: "The column of mechanical tilts, or none" },
    tiltUnit: {
      type: oneOf("degrees", "tenths"),
      meaning: "The unit of tilts, where the header and the values mislead",
    },
    powerColumn: { type: nameOrNumber, meaning: "The column of transmit powers, or none" },
    powerUnit: { type: oneOf("dBm", "W"), meaning: "The unit of powers that name none" },
    gainColumn: { type: nameOrNumber, meaning: "The column of antenna gains, or none" },
    beamwidthColumn: { type: nameOrNumber, meaning: "The column of horizontal beamwidths, or none" },
    referencePowerColumn: { type: nameOrNumber, meaning: "The column of reference signals' powers, or none" },
    antennaColumn: { type: nameOrNumber, meaning: "The column of antenna models, or none" },
  }),
} as const;

/** The keys that name a file of users, and say how to read it. */
export const USER_FILE_KEYS = {
  "users.file": {
    type: text(4096),
    meaning:
      "A file of positions, in place of uniform users. With weights, each drop draws its users from them. Without, each row is one user. A table of cells' traffic is spread over their land",
    column: ["users_file", "File of users' positions"],
    field: "users.demand",
    optional: true,
    reading: true,
  },
  "users.gains": {
    type: text(4096),
    meaning:
      "A table of the power in dBm that each point receives from each station, in place of users.file and a propagation model",
    column: ["gains_file", "Table of received powers"],
    scope: SITES,
    optional: true,
    reading: true,
  },
  "users.measured": {
    type: text(4096),
    meaning:
      "A drive test, to which the scenario of radio.propagation is tuned. The keys below read it, but those of positions read users.file if there is one",
    column: ["measured_file", "Drive test that tuned the model"],
    scope: SITES,
    optional: true,
    reading: true,
  },
  ...readerKeys("users", GAINS, {
    unheard: {
      type: oneOf("weak", "absent"),
      meaning:
        "What a station is that a point of the table does not list. By default it is weak, and its power is estimated",
    },
  }),
  ...readerKeys("users", POWERS, {
    pointColumn: { type: nameOrNumber, meaning: "The column of point ids" },
    stationColumn: { type: nameOrNumber, meaning: "The column of station ids" },
    powerColumn: { type: nameOrNumber, meaning: "The column of received powers" },
    powerOf: {
      type: oneOf("carrier", "subcarrier"),
      meaning: "What each power is that of. By default the header or the values tell",
    },
    subcarrierKhz: {
      type: number(1, 1000),
      meaning: "The subcarrier spacing of RSRP, in kHz. It is 15, or 30 for SS-RSRP",
    },
  }),
  ...readerKeys("users", DEMAND, {
    weightColumn: { type: nameOrNumber, meaning: "The column of weights, or none for one user a row" },
    ...SHARED,
  }),
} as const;

/** The keys that say which of a network's stations may be partners: a bound on their distance, a timetable, or a table of neighbours. */
export const NEIGHBOR_FILE_KEYS = {
  "patterns.maxDistance": {
    type: either(number(1, 1e7), infinity),
    meaning: "Plans no cluster with two stations more metres apart than this",
    column: ["max_distance", "Greatest distance between partners", "m"],
    scope: scopeAmong("patterns.from", "survey"),
    optional: true,
  },
  "patterns.timetable": {
    type: text(4096),
    meaning: "The timetable.csv of a plan, which a scheme runs in place of the one that it would plan",
    column: ["timetable_file", "Timetable"],
    field: "patterns.timetable",
    scope: SITES,
    optional: true,
    reading: true,
  },
  "patterns.timetableOf": {
    type: oneOf("balanced", "coloring"),
    default: "balanced",
    meaning: "The scheme that runs patterns.timetable",
    column: ["timetable_of", "Scheme that runs the timetable"],
    scope: scopeWith("patterns.timetable"),
  },
  "patterns.neighbors": {
    type: text(4096),
    meaning: "A table of cell, neighbour and weight, such as handover counts, in place of the survey's graph",
    column: ["neighbors_file", "Table of neighbours"],
    field: "patterns.neighbors",
    scope: SITES,
    optional: true,
    reading: true,
  },
  ...readerKeys("patterns", NEIGHBORS, {
    neighborsColumns: {
      type: text(1000),
      meaning:
        "The columns of the cell, the neighbour and any weight, with commas between them. An id in two columns is node+cell",
    },
    neighborsSheet: SHARED.sheet,
    neighborsEncoding: SHARED.encoding,
    neighborsDecimalMark: SHARED.decimalMark,
  }),
} as const;

const isText = (value: unknown): value is string => typeof value === "string";
const SCALAR_SCHEMAS = [{ type: "string" }, { type: "number" }, { type: "boolean" }];

/** What a column must hold for its row to be kept. */
export const FILTER: ValueType = {
  read: (value) =>
    isText(value) || (Array.isArray(value) && value.length > 0 && value.every(isText)) ? value : undefined,
  expected: "a value, or a list of values",
  jsonSchema: {
    anyOf: [...SCALAR_SCHEMAS, { type: "array", minItems: 1, items: { anyOf: SCALAR_SCHEMAS } }],
  },
  typescript: "string | number | boolean | readonly (string | number | boolean)[]",
  sql: "VARCHAR",
  verbatim: true,
};

/** The sections whose keys are the names of a file's columns, each with its scope. */
export const FILTER_SECTIONS: ReadonlyMap<string, Scope> = new Map([
  ["layout.where", SITES],
  ["users.where", DEMAND],
]);

/** The key `layout.where.COLUMN` or `users.where.COLUMN`. */
export function filterKey(path: string): Key | undefined {
  const scope = FILTER_SECTIONS.get(path.match(/^(\w+\.where)\../s)?.[1] ?? "");
  const meaning =
    "Keeps the rows where this column has the value, which may start with has:, exactly:, min: or not:";
  return scope && { path, type: FILTER, meaning, scope, reading: true };
}
