// What the planner asks of the clusters: pairs to forbid, pairs to force, and hubs to keep within.
import { deploymentOf } from "@chromacell/geometry";
import type { ClusterRules, Patterns } from "@chromacell/patterns";
import {
  type OptionStyle,
  type PairFile,
  type Remarks,
  readPairs,
  type Sites,
  spellOption,
} from "@chromacell/sites";
import { count, InputError, plural, printable } from "@chromacell/text";
import { hasRules, schemeOf } from "./campaign-definition.ts";
import { partnersOf } from "./pairs.ts";
import type { PlanOptions } from "./types.ts";

const nameOf = ({ ids }: Sites, pair: readonly number[]): string =>
  pair.map((station) => printable(JSON.stringify(ids[station]))).join(" and ");

function describeHubs(hubs: readonly string[]): Remarks {
  const lacking = hubs.filter((hub) => hub === "").length;
  return {
    notes: [`Clusters keep within ${plural(new Set(hubs.filter(Boolean)).size, "hub")}.`],
    warnings:
      lacking > 0 ? [`Stations with no hub, which may join only their own site's: ${count(lacking)}.`] : [],
  };
}

export async function readRules(
  sites: Sites,
  options: PlanOptions,
  style: OptionStyle,
): Promise<Remarks & { rules?: ClusterRules }> {
  if (!hasRules(options)) return { notes: [], warnings: [] };
  const read = async (file: string | undefined, verb: string): Promise<PairFile> => {
    if (file === undefined) return { pairs: [], notes: [], warnings: [] };
    const { pairs, warnings } = await readPairs(file, sites, style);
    return { pairs, notes: [`${printable(file)} ${verb} ${plural(pairs.length, "pair")}.`], warnings };
  };
  const [forbidden, forced] = [await read(options.forbid, "forbids"), await read(options.force, "forces")];
  const barred = new Set(forbidden.pairs.map(String));
  const { hubs } = sites;
  const { site } = deploymentOf(sites.topology);
  const sharesHub = (a: number, b: number): boolean =>
    !hubs || (hubs[a] && hubs[b] ? hubs[a] === hubs[b] : site[a] === site[b]);
  const allows = (a: number, b: number): boolean => sharesHub(a, b) && !barred.has(`${a},${b}`);
  const clash = forced.pairs.find(([a, b]) => !allows(a, b));
  if (clash)
    throw new InputError(
      `${spellOption(style, "force")} joins ${nameOf(sites, clash)}, which ${spellOption(style, sharesHub(...clash) ? "forbid" : "hubColumn")} keeps apart. Take the pair out of one of them.`,
    );
  const remarks = [forbidden, forced, ...(hubs ? [describeHubs(hubs)] : [])];
  return {
    rules: { allows, forced: forced.pairs },
    notes: remarks.flatMap(({ notes }) => notes),
    warnings: remarks.flatMap(({ warnings }) => warnings),
  };
}

/** Refuses a timetable that had no room for a forced pair. */
export function checkForced(
  { forced }: ClusterRules,
  timetable: Patterns,
  sites: Sites,
  options: PlanOptions,
  style: OptionStyle,
): void {
  const patterns = Array.from({ length: timetable.count }, (_, pattern) => pattern);
  const lost = forced.find(
    ([a, b]) => !patterns.some((pattern) => partnersOf(timetable, a, pattern).includes(b)),
  );
  if (lost)
    throw new InputError(
      `The timetable has no room for the forced pair ${nameOf(sites, lost)}. Force fewer pairs on them, or raise ${spellOption(style, schemeOf(options) === "coloring" ? "maxDegree" : "frame")}.`,
    );
}
