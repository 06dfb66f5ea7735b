import { basename, join } from "node:path";
import { checkFolder, type PlanOptions, planSites, type SitePlan, writePlan } from "@chromacell/plan";
import { count, printable } from "@chromacell/text";
import { describePlan } from "./describe-plan.ts";

export interface PlanFlags extends PlanOptions {
  readonly out: string;
  readonly format: "table" | "json";
}

function warn(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`warning: ${warning}`);
}

/** A survey of fewer users is over in a few seconds. */
const LONG_SURVEY = 500_000;

function announceSurvey(users: number): void {
  if (users > LONG_SURVEY)
    console.error(`Surveying ${count(users)} users. A smaller --bbox or fewer --survey-users is quicker.`);
}

/** A plan that is whole is worth keeping, even if its simulation fails or is stopped. */
async function withGains(sitePlan: SitePlan, out: string): Promise<SitePlan> {
  if (!sitePlan.campaign) return sitePlan;
  const { simulateWithProgress } = await import("./simulate-with-progress.ts");
  try {
    return await simulateWithProgress(sitePlan, sitePlan.campaign);
  } catch (error) {
    await writePlan(sitePlan, out);
    warn([`The plan is in ${printable(out)}, but what it gains is not known.`]);
    throw error;
  }
}

export async function printPlan(file: string, { out, format, ...options }: PlanFlags): Promise<void> {
  await checkFolder(
    [file, options.neighbors, options.demand, options.gains].filter((input) => input !== undefined),
    out,
  );
  const planned = await planSites(file, options, "flag", announceSurvey);
  warn(planned.summary.warnings);
  const sitePlan = await withGains(planned, out);
  const { summary } = sitePlan;
  warn(summary.warnings.slice(planned.summary.warnings.length));
  const { files, spared } = await writePlan(sitePlan, out);
  warn(spared.map((path) => `${printable(path)} is a file of your own, so the plan's was not written.`));
  if (format === "json") return console.log(JSON.stringify({ ...summary, files }, null, 2));
  const planar = sitePlan.sites.projection
    ? ""
    : "\nregions.geojson is in the file's x and y. For longitude and latitude, and for plan.kml, give --crs.";
  const others = files.map((path) => basename(path)).filter((name) => name !== "plan.html");
  const wrote = `Wrote ${others.join(", ")} and the map, ${printable(join(out, "plan.html"))}${planar}`;
  console.log([...describePlan(sitePlan), wrote].join("\n\n"));
}
