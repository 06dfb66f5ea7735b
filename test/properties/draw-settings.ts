// Draws small campaigns across the whole table of keys, so that a new key takes part with no change here.
import { guessCost } from "@chromacell/aggregator";
import { campaignFrom } from "@chromacell/campaign";
import { builtInSchemes } from "@chromacell/radio";
import { Random } from "@chromacell/random";
import { InputError } from "@chromacell/text";
import { applies } from "../../packages/campaign/src/key.ts";
import { KEYS, keyAt, valuesFrom } from "../../packages/campaign/src/keys.ts";
import { sandbox } from "../support/cli.ts";

/** The schemes that any point can run. A point with sectors runs all the built-in ones. */
export const COMMON_SCHEMES = [...builtInSchemes.keys()].filter((name) => name !== "cosited");
const ALL_SCHEMES = [...builtInSchemes.keys()];

const schemesOf = (settings) => ((settings["layout.sectors"] ?? 1) === 1 ? COMMON_SCHEMES : ALL_SCHEMES);

/** Campaigns whose cases are the points, one for each list of schemes. */
export function campaignsOf(points) {
  const distinct = [...new Map(points.map((point) => [point.id, point])).values()];
  return [COMMON_SCHEMES, ALL_SCHEMES].flatMap((schemes, i) => {
    const cases = distinct.flatMap(({ id, settings }) =>
      schemesOf(settings) === schemes ? { name: id, ...settings } : [],
    );
    return cases.length > 0 ? { name: `drawn-${i}`, schemes, trials: { replicates: 2 }, cases } : [];
  });
}

const box = sandbox();

/** A file of random places in a square of 600 m. */
function placesFile(name, count, hasWeights = false) {
  const random = new Random(1, 0, name);
  const row = () => [600, 600, ...(hasWeights ? [9] : [])].map((most) => Math.ceil(most * random.uniform()));
  const header = hasWeights ? "x_m,y_m,weight" : "x_m,y_m";
  return box.write(`${name}.csv`, [header, ...Array.from({ length: count }, row)].join("\n"));
}

/** Values for the keys that name a file, or that decide how long a point takes. */
const CHOSEN = {
  "layout.rows": [2, 3],
  "layout.columns": [3, 4],
  "layout.rings": [0, 1],
  "layout.sectors": [1, 3, 3, 6],
  "layout.smallCells.density": [10, 30],
  "patterns.clusterSize": [2, 3, 4],
  "layout.width": [500, 600],
  "layout.height": [500, 600],
  "layout.margin": [0, 100],
  "layout.file": [placesFile("few", 11), placesFile("more", 20)],
  "layout.mergeRadius": [0, 10, 120],
  "layout.maxRange": [100, 400],
  "users.perStation": [2, 3.5, 6],
  "users.file": [placesFile("users", 60), placesFile("demand", 80, true)],
  "users.antennas": [1, 2, 4],
  "radio.antennas": [2, 3, 4, 6, 8],
  "radio.layers": [1, 2],
  "radio.subbands": [1, 2, 3],
  "radio.sectorAntenna.rows": [1, 2],
  "radio.sectorAntenna.spacing": [
    [0.5, 0.5],
    [1, 0.8],
  ],
  "radio.snrDb": [50, 80, 100, "inf"],
  "radio.pilots.coherence": [20, 200],
  "patterns.surveyUsers": [10, 30],
  "traffic.offeredMbps": [20, 60],
  "traffic.utilization": [0.1, 0.2],
  "traffic.fileMb": [0.01, 0.02],
  "traffic.timeout": [0.002, 0.01],
  "traffic.warmup": [0, 0.005],
  "traffic.seconds": [0.01, 0.02],
  "trials.drops": [1, 1, 2],
  "trials.slots": [1, 1, 3, 20],
};

/** These are set wherever they apply, since their defaults are large or missing. */
const ALWAYS = [
  "layout.kind",
  "layout.rows",
  "layout.columns",
  "layout.width",
  "layout.height",
  "layout.margin",
  "layout.file",
  "users.perStation",
  "radio.antennas",
  "patterns.surveyUsers",
  "traffic.fileMb",
  "traffic.timeout",
  "traffic.seconds",
  "trials.drops",
  "trials.slots",
];

const LOADS = ["traffic.offeredMbps", "traffic.utilization"];

const STEPS = [
  [
    [-5, 0.2],
    [5, 1.5],
    [15, 4],
  ],
];
const NO_DEFAULT = [0.3, 1, 3, 10, 30];

/** The keys that are part of a point, less those that say how to read a file, and the files that have no sample. */
/** A timetable fits one site file alone, so the tests of plans cover its keys. */
export const DRAWN_KEYS = KEYS.filter(
  (key) => !key.campaignWide && !key.path.includes("timetable") && (!key.reading || key.path in CHOSEN),
);

export const valuesOf = (settings) =>
  valuesFrom(({ path, type }) => (settings[path] === undefined ? undefined : type.read(settings[path])));

/** Legal values of a key: its words, and numbers around its default. */
export function candidatesOf(key, settings) {
  if (key.path in CHOSEN) return CHOSEN[key.path];
  const usual = valuesOf({ ...settings, [key.path]: undefined })(key.path);
  const numbers =
    typeof usual === "number" && usual !== 0
      ? [0, usual / 2, usual - 1, usual + 1, 1.5 * usual, 3 * usual]
      : [0, ...NO_DEFAULT];
  const all = [...(key.type.words ?? []), true, false, ...numbers, ...STEPS];
  return [...new Set(all)].filter((value) => key.type.read(value) !== undefined);
}

/** The least and the greatest number that a key takes, and its words. A number with no stated range gets a wide choice. */
export function extremesOf(key) {
  const ends = (key.type.jsonSchema.anyOf ?? [key.type.jsonSchema]).flatMap((schema) => {
    if (!["number", "integer"].includes(schema.type)) return [];
    const { minimum, exclusiveMinimum, maximum, exclusiveMaximum } = schema;
    const stated = [minimum ?? exclusiveMinimum + 1e-9, maximum ?? exclusiveMaximum - 1e-9].filter(
      Number.isFinite,
    );
    return stated.length > 0 ? stated : [-100, 0, 0.5, 1, 10, 30, 100];
  });
  const ordinary = key.path in CHOSEN || ends.length === 0 ? candidatesOf(key, {}) : (key.type.words ?? []);
  return [...ends, ...ordinary];
}

export const pick = (random, values) => values[Math.floor(random.uniform() * values.length)];

/** The settings less the keys that have no effect in them. */
export function withoutIdleKeys(settings) {
  const at = valuesOf(settings);
  const kept = Object.entries(settings).filter(
    ([path, value]) => value !== undefined && applies(keyAt(path), at),
  );
  return Object.fromEntries(kept);
}

/** Settings by dotted key, which hold `given` where it applies. They may break a rule that joins several keys. */
export function drawSettings(random, given = {}, choicesOf = candidatesOf) {
  const settings = { ...given };
  const wanted = DRAWN_KEYS.filter(
    ({ path }) => !(path in given) && (ALWAYS.includes(path) || random.uniform() < 0.3),
  );
  // A key may come into effect through one that stands below it in the table.
  for (const key of [...wanted, ...wanted])
    if (!(key.path in settings) && applies(key, valuesOf(settings)))
      settings[key.path] = pick(random, choicesOf(key, settings));
  // Traffic takes the place of the long run, unless that is asked for.
  if (!("trials.slots" in given) && random.uniform() < 0.3) delete settings["trials.slots"];
  else for (const path of LOADS) if (!(path in given)) delete settings[path];
  return withoutIdleKeys(settings);
}

function isQuick(setup) {
  const { stations, seconds } = guessCost(setup, ALL_SCHEMES, true);
  const { dummyUsers = 0, surveyUsers = 0 } = setup.patterns;
  // A search for a load takes many drops, and a high utilisation may be out of reach.
  if (setup.traffic?.utilization && (seconds > 0.02 || setup.traffic.utilization > 0.2)) return false;
  // A few slots cannot be a tenth busy.
  if (setup.traffic?.utilization && setup.radio.slotMs > 1) return false;
  return seconds < 0.1 && stations * (setup.users.perStation + surveyUsers) + dummyUsers < 20_000;
}

/** A legal point, many of whose numbers are at an end of their range. */
export async function drawExtreme(random) {
  for (;;) {
    const point = await asPoint(drawSettings(random, {}, extremesOf));
    if (point) return point;
  }
}

/** The settings with their point's id, or undefined if a campaign of them is refused or would be slow. */
export async function asPoint(settings) {
  try {
    const { points } = await campaignFrom({ name: "drawn", schemes: schemesOf(settings), ...settings });
    return isQuick(points[0].setup) ? { id: points[0].id, settings } : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * Two legal points with different ids. `vary` makes the second's settings from the first's, or gives undefined.
 * The first is one of the points `known` if any will do, which saves running another.
 */
export async function drawPair(random, given, vary, known = []) {
  for (let tries = 0; tries < known.length + 1000; tries++) {
    const settings = known[tries]?.settings ?? drawSettings(random, given);
    const varied = vary(settings);
    const first = varied && (known[tries] ?? (await asPoint(settings)));
    const second = first && (await asPoint(withoutIdleKeys(varied)));
    if (second && second.id !== first.id) return [first, second];
  }
  return undefined;
}
