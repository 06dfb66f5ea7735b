import { type OptionStyle, spellOption } from "@chromacell/sites";
import { InputError } from "@chromacell/text";
import { SECTOR_OPTIONS, schemeOf } from "./campaign-definition.ts";
import { originOfTiles } from "./page/georeference.ts";
import type { PlanOptions } from "./types.ts";

const MAX_FRAME = 256;

const within = (value: unknown, least: number, most = Infinity): boolean =>
  Number.isSafeInteger(value) && Number(value) >= least && Number(value) <= most;

/** Yields a message for each option that would be ignored, and so silently give another plan than the one meant. */
function* missingOptions(options: PlanOptions, style: OptionStyle): Generator<string> {
  const given = Object.entries(options).flatMap(([option, value]) => (value === undefined ? [] : option));
  for (const option of given) {
    const needs = (other: string, value?: string | number): string =>
      `${spellOption(style, option)} needs ${spellOption(style, other, value)}.`;
    if (SECTOR_OPTIONS.split(" ").includes(option) && (options.sectors ?? "file") !== "file")
      yield needs("sectors", "file");
    if (option === "azimuth" && options.sectors !== 3 && options.sectors !== 6) yield needs("sectors", 3);
    if (/^neighbors./.test(option) && options.neighbors === undefined) yield needs("neighbors");
    if (/^(powerOf|subcarrierKhz)$/.test(option) && (options.gains ?? options.measured) === undefined)
      yield needs("gains");
    if (/^demand./.test(option) && options.demand === undefined) yield needs("demand");
    if (/^(forbid|force|hubColumn)$/.test(option) && schemeOf(options) === "cosited")
      yield `${spellOption(style, option)} chooses among partners, and cosited has no choice. Use ${spellOption(style, "scheme", "balanced")}.`;
    if (option === "force" && schemeOf(options) === "coloring" && (options.clusterSize ?? 2) > 2)
      yield `Under coloring, ${needs("clusterSize", 2)}`;
    if (option === "unheard" && options.gains === undefined) yield needs("gains");
  }
  for (const setting of options.set ?? [])
    if (/^\s*(layout|sweep|cases|schemes|patterns\.(redraw|from|timetable\w*))\b/.test(setting))
      yield `${spellOption(style, "set")} takes no ${setting.split("=")[0]}: there is one plan, and its sites and scheme have options of their own.`;
}

/** Refuses options that no file could satisfy, all at once. The radio's are checked with the campaign. */
export function checkOptions(options: PlanOptions, style: OptionStyle): void {
  const {
    maxDegree = 4,
    maxSpread = 1,
    frame = 16,
    seed = 1,
    runners = 1,
    simulatedStations = 2,
    tiles,
  } = options;
  const rules = [
    [
      "scheme",
      ["coloring", "balanced", "cosited"].includes(schemeOf(options)),
      "coloring, balanced or cosited",
    ],
    [
      "maxDegree",
      within(maxDegree, 1) || /^(min|even|none)$/.test(String(maxDegree)),
      "a whole number from 1, min, even or none",
    ],
    ["maxSpread", within(maxSpread, 0), "a whole number from 0"],
    ["frame", within(frame, 1, MAX_FRAME), `a whole number from 1 to ${MAX_FRAME}`],
    [
      "tiles",
      tiles === undefined || originOfTiles(tiles),
      "an address such as https://example.org/{z}/{x}/{y}.png",
    ],
    ["seed", within(seed, 0), "a whole number from 0"],
    [
      "simulatedStations",
      within(simulatedStations, 2) || simulatedStations === Infinity,
      "a whole number from 2, or inf",
    ],
    ["runners", within(runners, 1, 1024), "a whole number from 1 to 1024"],
  ] as const;
  const faults = rules.flatMap(([key, holds, rule]) =>
    holds ? [] : `${spellOption(style, key)} must be ${rule}.`,
  );
  faults.push(...missingOptions(options, style));
  if (faults.length > 0) throw new InputError(faults.join("\n"));
}

/** An option of another scheme most often means that the scheme was forgotten. */
export function* warningsOfUnused(options: PlanOptions, style: OptionStyle): Generator<string> {
  const scheme = schemeOf(options);
  const needs = [
    ["frame", scheme === "balanced", spellOption(style, "scheme", "balanced")],
    ["maxDegree", scheme === "coloring", spellOption(style, "scheme", "coloring")],
    [
      "maxSpread",
      scheme === "coloring" && options.maxDegree === "even",
      spellOption(style, "maxDegree", "even"),
    ],
  ] as const;
  for (const [key, isUsed, need] of needs)
    if (options[key] !== undefined && !isUsed)
      yield `${spellOption(style, key)} has no effect without ${need}.`;
}
