import { basename, join } from "node:path";
import {
  checkFolder,
  type PlanOptions,
  planSites,
  type SitePlan,
  type WrittenPlan,
  writePlan,
} from "@chromacell/plan";
import { count, printable } from "@chromacell/text";
import { describeGains, describePlan } from "./describe-plan.ts";

export interface PlanFlags extends PlanOptions {
  readonly out: string;
  readonly format: "table" | "json";
}

function warn(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`warning: ${warning}`);
}

/** A survey of fewer users is over in a few seconds. */
const LONG_SURVEY = 150_000;

function announceSurvey(users: number): void {
  if (users > LONG_SURVEY)
    console.error(`Surveying ${count(users)} users. A smaller --bbox or fewer --survey-users is quicker.`);
}

const warnOfSpared = (paths: readonly string[]): void =>
  warn(paths.map((path) => `${printable(path)} is a file of your own, so the plan's was not written.`));

/** Simulates a plan that is written already, and adds what it gains to its files. */
async function withGains(
  planned: SitePlan,
  first: WrittenPlan,
  out: string,
  runners?: number,
): Promise<[SitePlan, string[]]> {
  if (!planned.campaign) return [planned, first.files];
  const { simulateWithProgress } = await import("./simulate-with-progress.ts");
  const sitePlan = await simulateWithProgress(planned, runners).catch((error) => {
    warn([`The plan is in ${printable(out)}, but what it gains is not known.`]);
    throw error;
  });
  warn(sitePlan.summary.warnings.slice(planned.summary.warnings.length));
  const { files, spared } = await writePlan(sitePlan, out, "gains");
  warnOfSpared(spared.filter((path) => !first.spared.includes(path)));
  return [sitePlan, [...first.files.filter((path) => !files.includes(path)), ...files]];
}

export async function printPlan(file: string, { out, format, ...options }: PlanFlags): Promise<void> {
  await checkFolder(
    [
      file,
      options.transmitters,
      options.neighbors,
      options.demand,
      options.gains,
      options.measured,
      options.forbid,
      options.force,
    ].filter((input) => input !== undefined),
    out,
  );
  const planned = await planSites(file, options, "flag", announceSurvey);
  const written = await writePlan(planned, out);
  warn(planned.summary.warnings);
  warnOfSpared(written.spared);
  const planar = planned.sites.projection
    ? ""
    : "\nregions.geojson is in the file's x and y. For longitude and latitude, and for plan.kml, give --crs.";
  const others = written.files.map((path) => basename(path)).filter((name) => name !== "plan.html");
  const wrote = `Wrote ${others.join(", ")} and the map, ${printable(join(out, "plan.html"))}${planar}`;
  if (format === "table") console.log(`${[...describePlan(planned), wrote].join("\n\n")}\n`);
  const [sitePlan, files] = await withGains(planned, written, out, options.runners);
  const cells = files
    .filter((path) => basename(path) === "cells.csv")
    .map((path) => `Each cell's load and gain are in ${printable(path)}, and on the map.`);
  console.log(
    format === "json"
      ? JSON.stringify({ ...sitePlan.summary, files }, null, 2)
      : [...describeGains(sitePlan), ...cells].join("\n\n"),
  );
}
