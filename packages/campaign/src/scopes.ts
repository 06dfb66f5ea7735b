// The conditions under which keys of the table apply.
import { PROPAGATION_DEFAULTS, type Propagation } from "@chromacell/propagation";
import { GAINS, hasTable } from "./file-keys.ts";
import { type Scope, scopeAmong, scopeWith, scopeWithout } from "./key.ts";

export const SCENARIOS = Object.keys(PROPAGATION_DEFAULTS) as Propagation["model"][];

export const LATTICE: Scope = scopeAmong("layout.kind", "grid", "hex");
export const SCATTERED: Scope = scopeAmong("layout.kind", "poisson", "hardcore");
export const GENERATED: Scope = scopeAmong("layout.kind", "grid", "hex", "poisson", "hardcore");
export const ROWS_AND_COLUMNS: Scope = {
  on: "layout.kind",
  phrase: `${LATTICE.phrase}, without layout.rings`,
  holds: (at) => LATTICE.holds(at) && at("layout.rings") === undefined,
};
export const BOUNDED: Scope = {
  on: "layout.wrapAround",
  phrase: "without layout.wrapAround or layout.rings",
  holds: (at) => scopeWithout("layout.wrapAround").holds(at) && at("layout.rings") === undefined,
  lenient: true,
};
const POWER_LAW: Scope = { ...scopeAmong("radio.propagation", "power-law"), lenient: true };
export const SCENARIO: Scope = scopeAmong("radio.propagation", ...SCENARIOS);
export const MULTIPATH: Scope = { ...scopeAmong("radio.fading", "multipath"), lenient: true };
export const TRAFFIC: Scope = {
  on: "traffic.offeredMbps",
  phrase: "with traffic.offeredMbps or traffic.utilization",
  holds: (at) => (at("traffic.offeredMbps") ?? at("traffic.utilization")) !== undefined,
};
export const TIMED: Scope = {
  ...TRAFFIC,
  phrase: "under traffic, multipath or the rate nr",
  holds: (at) => TRAFFIC.holds(at) || MULTIPATH.holds(at) || at("radio.rate") === "nr",
};
export const POWER_LAW_GAINS: Scope = {
  ...POWER_LAW,
  phrase: `${POWER_LAW.phrase}, without users.gains`,
  holds: (at) => POWER_LAW.holds(at) && !GAINS.holds(at),
};
export const DRAWN_USERS: Scope = {
  on: "users.file",
  phrase: "without users.file or a table of powers",
  holds: (at) => at("users.file") === undefined && !hasTable(at),
};
export const EVEN: Scope = { ...scopeAmong("patterns.maxDegree", "even"), lenient: true };

export const SECTORED: Scope = {
  on: "layout.sectors",
  phrase: "with sectors",
  holds: (at) => (at("layout.sectors") ?? 1) !== 1,
};
export const EQUAL_SECTORS: Scope = {
  ...SECTORED,
  phrase: "with 3 or 6 sectors",
  holds: (at) => SECTORED.holds(at) && at("layout.sectors") !== "file",
};
export const SECTORED_SCENARIO: Scope = {
  ...SECTORED,
  phrase: `with sectors, ${SCENARIO.phrase}`,
  holds: (at) => SECTORED.holds(at) && SCENARIO.holds(at),
};
export const SMALL_CELLS: Scope = scopeWith("layout.smallCells.density");
export const SMALL_CELLS_SCENARIO: Scope = {
  ...SMALL_CELLS,
  phrase: `${SMALL_CELLS.phrase}, ${SCENARIO.phrase}`,
  holds: (at) => SMALL_CELLS.holds(at) && SCENARIO.holds(at),
  lenient: true,
};
export const INDOORS: Scope = {
  on: "users.indoorShare",
  phrase: "where users.indoorShare is above 0",
  holds: (at) => Boolean(at("users.indoorShare")),
};
