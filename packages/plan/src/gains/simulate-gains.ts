import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Campaign, campaignFromText } from "@chromacell/campaign";
import { type OptionStyle, spellOption } from "@chromacell/sites";
import { InputError } from "@chromacell/text";
import { campaignYaml } from "../files/campaign-yaml.ts";
import { timetableCsv } from "../files/tables.ts";
import { inPlanWords } from "../plan-from-survey.ts";
import type { SitePlan } from "../types.ts";
import { backhaulOf } from "./backhaul.ts";
import { cellGainsOf } from "./cell-gains.ts";
import { assumptionsAt, methodOf, reservationOf } from "./describe-study.ts";
import { findLoads, meanUtilization, offeredOf, type Pilot } from "./find-loads.ts";
import { BASELINE, readCells, readGains } from "./read-results.ts";
import { loadedIn, mbpsOf } from "./study.ts";
import { IDEAL, LOADS_FILE, loadsCsv, studyCampaign, TIMETABLE_FILE } from "./study-campaign.ts";
import type { LoadGains, PlanGains, Study } from "./types.ts";
import { bestOf, type Judge, verdictOf } from "./verdict.ts";

/** Runs a campaign into the result file `out`. `stage` is a sentence on what it is for, where that has changed. */
export type CampaignRunner = (campaign: Campaign, out: string, stage?: string) => Promise<unknown>;

/** A search for the load tries about this many stations' drops in a round. */
const PILOT_DROPS = { mean: 300, cells: 800 };

/** Past this share of dropped files, figures depend on the timeout. */
const OVERLOAD = 0.01;

const withStudy = (sitePlan: SitePlan, study: Study): SitePlan => ({
  ...sitePlan,
  study,
  campaignText: studyCampaign(study, sitePlan.summary.scheme),
});

/** A study's campaign, as it would be read from a plan in this folder, which has its timetable already. */
async function loadStudy(
  sitePlan: SitePlan,
  study: Study,
  folder: string,
  overrides: readonly string[] = [],
): Promise<Campaign> {
  const { sites } = sitePlan;
  if (study.weights)
    await writeFile(join(folder, LOADS_FILE), [...loadsCsv(sites.ids, study.weights)].join(""));
  const text = [...campaignYaml(withStudy(sitePlan, study), folder)].join("");
  return campaignFromText(text, { directory: folder, sites, overrides });
}

function pilotOf(sitePlan: SitePlan, folder: string, run: CampaignRunner, seed: number): Pilot {
  return async (study, round) => {
    const stations = study.weights ? loadedIn(study.weights) : sitePlan.sites.ids.length;
    const replicates = Math.min(
      20,
      2 * Math.ceil(PILOT_DROPS[study.targets ? "cells" : "mean"] / stations / 2),
    );
    const names = study.loads.map(({ name }) => name);
    const campaign = await loadStudy(sitePlan, study, folder, [
      `schemes=${BASELINE}`,
      `cases=${JSON.stringify(names)}`,
      `seed=${(seed + round + 1) % Number.MAX_SAFE_INTEGER}`,
      `trials={replicates: ${replicates}, drops: 1}`,
      "patterns.surveyUsers=1",
    ]);
    const file = join(folder, `pilot-${round}.duckdb`);
    await run(
      campaign,
      file,
      round === 0 ? "Finding the load that keeps the stations that busy." : undefined,
    );
    const cellsAt = await readCells(file, [BASELINE]);
    return names.map((name) => cellsAt(name, BASELINE));
  };
}

function* overloadsOf(
  loads: readonly LoadGains[],
  { points: [{ setup }] }: Campaign,
  style: OptionStyle,
): Generator<string> {
  const overloaded = loads.filter(({ unserved }) => setup.traffic && unserved > OVERLOAD);
  if (overloaded.length === 0) return;
  const shares = overloaded.map(({ name, unserved }) => `${(100 * unserved).toFixed(1)}% at ${name}`);
  const mend =
    overloaded[0].name === "busy hour"
      ? ` If your network copes, check the table's unit and ${spellOption(style, "demandHours")}, the bandwidth and the antennas.`
      : "";
  yield `Some cells are overloaded or have users out of reach. With no coordination, files that take over ${setup.traffic?.timeout} s are dropped: ${shares.join(", ")}.${mend}`;
}

async function withResults(
  sitePlan: SitePlan,
  study: Study,
  campaign: Campaign,
  file: string,
  style: OptionStyle,
): Promise<SitePlan> {
  const { summary, plan } = sitePlan;
  const { setup } = campaign.points[study.decisive];
  const names = campaign.schemes.map(({ scheme }) => scheme.name);
  const rivals = names.filter((name) => name !== BASELINE);
  const gainsAt = await readGains(file, rivals, setup.traffic !== undefined);
  const cellsAt = await readCells(file, [BASELINE, summary.scheme]);
  const judge: Judge = {
    planned: summary.scheme,
    isBound: study.isBound,
    reservation: reservationOf(setup, style),
    choose: (scheme) => spellOption(style, "scheme", scheme),
  };
  const loadOf = (name: string, offeredMbps?: number): LoadGains => {
    const { mbps, ...gains } = gainsAt(name);
    const cells = cellsAt(name, BASELINE);
    const baseline = offeredMbps && {
      offeredMbps,
      utilization: meanUtilization(offeredOf(study, offeredMbps, cells), cells),
      mbps,
    };
    return { ...gains, ...(baseline && { baseline }), recommended: bestOf(gains, judge)?.scheme ?? BASELINE };
  };
  const loads = study.loads.map((load) => loadOf(load.name, mbpsOf(load, study.loads[0])));
  const { name, schemes, recommended, baseline } = loads[study.decisive];
  const gains: PlanGains = {
    schemes,
    recommended,
    loads,
    ideal: loadOf(IDEAL, baseline?.offeredMbps),
    verdict: verdictOf(loads, study.decisive, judge),
    weakBaseline: judge.reservation !== undefined,
    assumptions: assumptionsAt(study, campaign.points[study.decisive], names, baseline?.offeredMbps),
    method: methodOf(study, campaign, style),
    backhaul: backhaulOf(sitePlan, setup, rivals),
  };
  return {
    ...withStudy(sitePlan, study),
    cells:
      baseline &&
      cellGainsOf(
        study,
        plan.graph,
        baseline.offeredMbps,
        cellsAt(name, BASELINE),
        cellsAt(name, summary.scheme),
      ),
    summary: { ...summary, gains, warnings: [...summary.warnings, ...overloadsOf(loads, campaign, style)] },
  };
}

/** The plan with what it gains, from runs of its study in a temporary folder. It is unchanged if it is not to be simulated. */
export async function simulateGains(
  sitePlan: SitePlan,
  run: CampaignRunner,
  style: OptionStyle,
): Promise<SitePlan> {
  if (!sitePlan.campaign || !sitePlan.study) return sitePlan;
  const { seed, traffic } = sitePlan.campaign.points[0].setup;
  const folder = await mkdtemp(join(tmpdir(), "chromacell-plan-"));
  try {
    await writeFile(join(folder, TIMETABLE_FILE), [...timetableCsv(sitePlan)].join(""));
    const study = await findLoads(
      sitePlan.study,
      traffic?.bandwidthMhz ?? 0,
      pilotOf(sitePlan, folder, run, seed),
    );
    const campaign = await loadStudy(sitePlan, study, folder);
    const file = join(folder, "gains.duckdb");
    await run(campaign, file, "Simulating what the plan gains.");
    return await withResults(sitePlan, study, campaign, file, style);
  } catch (error) {
    throw error instanceof InputError ? new InputError(inPlanWords(error.message, style)) : error;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
