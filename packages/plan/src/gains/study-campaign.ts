import { csvLine } from "@chromacell/text";
import { isMap, isScalar, parseDocument } from "yaml";
import type { PlanScheme } from "../types.ts";
import { loadedIn, mbpsOf } from "./study.ts";
import type { Load, Study } from "./types.ts";

/** The campaign names these two files of the plan's folder. */
export const TIMETABLE_FILE = "timetable.csv";
export const LOADS_FILE = "campaign-loads.csv";
export const LOADS_HEADER: string = csvLine(["station", "weight"]);

export const IDEAL = "ideal radio";
const IDEAL_RADIO = { "radio.fading": "explicit", "radio.csiError": 0, "radio.rate": "shannon" };

/** The keys of `users` that say how its file is read. Those of a drive test's own columns are not among them. */
export const READING_KEY: RegExp =
  /^((weight|lat|lon|x|y|position)Column|where|crs|axisOrder|letterO|decimalMark|sheet|encoding)$/;

/** With its timetable given, a scheme needs the survey only for the stations' neighbours. */
const TOKEN_SURVEY = 10;

const rounded = (value: number): number => Number(value.toPrecision(4));

export function* loadsCsv(ids: readonly string[], weights: Float64Array): Generator<string> {
  yield LOADS_HEADER;
  for (const [station, id] of ids.entries()) yield csvLine([id, rounded(weights[station])]);
}

/** A load's keys, which are means over all stations. One that grows from a load that is still unknown has none. */
function keysOf(load: Load, first: Load, share: number): object | undefined {
  const mbps = mbpsOf(load, first);
  if (mbps) return { "traffic.offeredMbps": rounded(mbps * share) };
  if (load.utilization) return { "traffic.utilization": Math.max(0.01, rounded(load.utilization * share)) };
  return load.growth ? undefined : {};
}

/** The campaign that runs a plan's timetable at each load of its study, and at the decisive one with the ideal radio. */
export function studyCampaign({ source, weights, loads, decisive }: Study, scheme: PlanScheme): string {
  const document = parseDocument(source);
  const share = weights ? loadedIn(weights) / weights.length : 1;
  const users = document.get("users");
  if (weights && isMap(users)) {
    users.items = users.items.filter(({ key }) => !(isScalar(key) && READING_KEY.test(String(key.value))));
    users.set("file", LOADS_FILE);
    users.set("perStation", rounded(Number(users.get("perStation")) * share));
  }
  if (scheme !== "cosited") document.setIn(["patterns", "timetable"], TIMETABLE_FILE);
  if (scheme === "coloring") document.setIn(["patterns", "timetableOf"], scheme);
  if (scheme === "balanced") document.setIn(["patterns", "surveyUsers"], TOKEN_SURVEY);
  if (document.has("traffic"))
    for (const key of ["offeredMbps", "utilization"]) document.deleteIn(["traffic", key]);
  const cases = loads.map((load) => ({ name: load.name, keys: keysOf(load, loads[0], share) }));
  cases.push({ name: IDEAL, keys: { ...cases[decisive].keys, ...IDEAL_RADIO } });
  const known = cases.flatMap(({ name, keys }) => (keys ? { name, ...keys } : []));
  document.set("cases", document.createNode(known));
  return document.toString();
}
