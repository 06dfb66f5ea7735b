import { guessCost } from "@chromacell/aggregator";
import type { Campaign } from "@chromacell/campaign";
import { count, duration, formatTable, percent, plural, size } from "@chromacell/text";
import { bestDrops, effortOf, halfDrops, replicatesFor, runPilot } from "./best-drops.ts";
import { probe, type ReplicateCost } from "./probe.ts";

const PROBED_POINTS = 5;
const PILOT = { seconds: 1, replicates: 400 };
const USUAL_PRECISION = 0.01;
const LEAST_REPLICATES = 10;
/** About the drops of one scheme that the search for a load takes on 57 stations. */
const SEARCH_DROPS = 10;

// These sizes and times were measured on the store. A summary is one scheme's result on one replicate.
const BYTES_PER_ROW = 31;
const BYTES_PER_SUMMARY = 1200;
const BYTES_OF_EMPTY_FILE = 2e6;
const FILE_SECONDS_PER_ROW = 1e-6;
const FILE_SECONDS_PER_SUMMARY = 1.1e-5;
/** The aggregator's work for each batch of a folder, and for each point and scheme in it. */
const FOLDER_SECONDS_PER_BATCH = 2e-3;
const FOLDER_SECONDS_PER_SPAN = 3e-5;
const FOLDER_BATCH_SECONDS = 8;
/** The time that a runner takes to write a row as Parquet. */
const ENCODING_SECONDS_PER_ROW = 5e-7;
/** A runner that has less work than this hardly repays its start. */
const LEAST_SECONDS_PER_RUNNER = 1;

/** The cost of one replicate at each point: the cost model's guess, corrected by the probe of the most similar point. */
function estimateReplicates(campaign: Campaign): ReplicateCost[] {
  const { points, swept } = campaign;
  const names = campaign.schemes.map(({ scheme }) => scheme.name);
  const spread = Array.from({ length: PROBED_POINTS }, (_, i) =>
    Math.round((i * (points.length - 1)) / (PROBED_POINTS - 1)),
  );
  const probes = [...new Set(spread)].map((at) => ({
    point: points[at],
    guess: guessCost(points[at].setup, names),
    measured: probe(campaign, points[at]),
  }));
  return points.map((point) => {
    const guess = guessCost(point.setup, names);
    const distance = (other: (typeof probes)[number]): number =>
      swept.filter((column) => other.point.parameters[column] !== point.parameters[column]).length +
      Math.abs(Math.log(other.guess.seconds / guess.seconds));
    const nearest = probes.reduce((best, other) => (distance(other) < distance(best) ? other : best));
    return {
      seconds: (nearest.measured.seconds * guess.seconds) / nearest.guess.seconds,
      rows: (nearest.measured.rows * guess.rows) / nearest.guess.rows,
    };
  });
}

interface Totals {
  readonly drops: number;
  readonly rows: number;
  /** The time that the trials would take on one runner. */
  readonly seconds: number;
}

function totalsOf(campaign: Campaign, estimates: readonly ReplicateCost[]): Totals {
  const { points, replicates, rowDrops } = campaign;
  let [drops, rows, seconds] = [0, 0, 0];
  for (const [i, replicate] of estimates.entries()) {
    const dropsEach = points[i].setup.drops;
    drops += replicates * dropsEach;
    rows += replicate.rows * Math.min(replicates, rowDrops / dropsEach);
    seconds += replicates * replicate.seconds;
  }
  return { drops, rows, seconds };
}

/** Each runner that works on a point with a utilisation first finds its load. */
function searchSeconds(
  { points, replicates, schemes }: Campaign,
  estimates: readonly ReplicateCost[],
  runners: number,
): number {
  const drops = SEARCH_DROPS * Math.min(replicates, Math.max(1, runners));
  return points.reduce(
    (sum, { setup }, i) =>
      sum + (setup.traffic?.utilization ? (drops * estimates[i].seconds) / setup.drops / schemes.length : 0),
    0,
  );
}

/** The seconds that all runners together, and the aggregator alone, would work. */
function workOf(
  { points, replicates, schemes }: Campaign,
  { rows, seconds }: Totals,
  isFolder: boolean,
): [number, number] {
  const spans = points.length * schemes.length;
  if (!isFolder)
    return [seconds, rows * FILE_SECONDS_PER_ROW + spans * replicates * FILE_SECONDS_PER_SUMMARY];
  const running = seconds + rows * ENCODING_SECONDS_PER_ROW;
  const batches = Math.min(running / FOLDER_BATCH_SECONDS, points.length * replicates);
  return [running, batches * FOLDER_SECONDS_PER_BATCH + spans * FOLDER_SECONDS_PER_SPAN];
}

/** How many runners can work before the store, or the lack of work, holds them up. */
function usefulRunners(campaign: Campaign, totals: Totals, isFolder: boolean): number {
  const [running, storing] = workOf(campaign, totals, isFolder);
  const most = Math.min(
    running / storing,
    running / LEAST_SECONDS_PER_RUNNER,
    campaign.points.length * campaign.replicates,
  );
  return Math.max(1, Number(Math.floor(most).toPrecision(2)));
}

/** Where the first point's variance comes from, and the quickest way to a precision there. */
function precisionAdvice(campaign: Campaign, { seconds }: ReplicateCost): string[] {
  const { points, precision = USUAL_PRECISION } = campaign;
  const { setup } = points[0];
  // One replicate of the pilot has three halves, and must be short beside the time that all of it may take.
  const isQuick = (seconds / setup.drops) * 3 * halfDrops(setup) < PILOT.seconds / 10;
  const pilot = isQuick ? runPilot(campaign, setup, PILOT) : undefined;
  if (!pilot)
    return [
      "",
      "Its replicates are too slow to estimate here how many a precision needs. trials.precision finds that out as it runs.",
    ];
  if (pilot.variances.length === 0) return [];
  const rows = pilot.variances.map(({ scheme, between, within }) => [
    scheme,
    percent(Math.sqrt(between)),
    percent(Math.sqrt(within)),
  ]);
  const needed = (drops: number): string =>
    count(Math.max(LEAST_REPLICATES, Number(replicatesFor(pilot, drops, precision).toPrecision(2))));
  const best = bestDrops(pilot);
  const saving = 1 - effortOf(pilot, best) / effortOf(pilot, setup.drops);
  return [
    "",
    `The standard deviation of ${setup.traffic ? "mean file" : "edge"} throughput${points.length > 1 ? " at the first point" : ""}, from ${plural(pilot.replicates, "short replicate")}:`,
    formatTable(["scheme", "between replicates", "between drops"], rows),
    "",
    `Intervals of ± ${percent(precision)} need about ${needed(setup.drops)} replicates of ${plural(setup.drops, "drop")}.`,
    saving < 0.05
      ? `That is as quick as the best trials.drops, about ${best}.`
      : `The best trials.drops is about ${best}, with ${needed(best)} replicates, which takes ${percent(saving)} less time.`,
  ];
}

/** What a whole campaign would take, from a short probe. It writes nothing, and asks no broker. */
export function dryRun(campaign: Campaign, runners: number, isFolder: boolean): string {
  const { points, replicates, schemes, precision } = campaign;
  const estimates = estimateReplicates(campaign);
  const totals = totalsOf(campaign, estimates);
  const { drops, rows, seconds } = totals;
  const bytes =
    BYTES_OF_EMPTY_FILE +
    BYTES_PER_ROW * rows +
    BYTES_PER_SUMMARY * points.length * replicates * schemes.length;
  const [running, storing] = workOf(campaign, totals, isFolder);
  const searching = searchSeconds(campaign, estimates, runners);
  const computing = (running + searching) / Math.max(1, runners);
  const [withFile, withFolder] = [false, true].map((each) => count(usefulRunners(campaign, totals, each)));
  const lines = [
    `points         ${count(points.length)}`,
    `drops          ${count(drops)}, for each of ${plural(schemes.length, "scheme")}`,
    `per-user rows  ${rows > 0 ? "about " : ""}${count(Number(rows.toPrecision(2)))}`,
    `${isFolder ? "folder size" : "file size  "}    about ${size(bytes)}`,
    `time           about ${duration(Math.max(computing, storing))} on ${plural(Math.max(1, runners), "runner")} (${duration(seconds)} of trials in all)`,
    `runners        it can use about ${withFile} with a result file, and ${withFolder} with --folder`,
  ];
  if (searching > 0)
    lines.push(
      `That counts ${duration(searching)} in all to find the loads of traffic.utilization. A small network takes more, and the loads here are guesses.`,
    );
  if (storing > computing && !isFolder)
    lines.push("Storing the results takes longer than the trials. Add --folder DIR, or lower output.users.");
  if (precision !== undefined)
    lines.push("These are for the cap: points stop sooner if they reach trials.precision.");
  return [...lines, ...precisionAdvice(campaign, estimates[0])].join("\n");
}
