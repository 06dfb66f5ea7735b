import { runCampaign } from "@chromacell/library/run";
import type { SitePlan } from "@chromacell/plan";
import { type CampaignRunner, simulateGains } from "@chromacell/plan/gains";
import { untilStopped } from "../../services/until-stopped.ts";
import { ProgressDisplay } from "../run/progress-display.ts";

/** Simulates a plan, with a progress bar. */
export function simulateWithProgress(sitePlan: SitePlan, runners?: number): Promise<SitePlan> {
  let display: ProgressDisplay | undefined;
  return untilStopped(async (signal) => {
    const run: CampaignRunner = (campaign, out, stage) => {
      display?.clear();
      display = new ProgressDisplay("text");
      if (stage) display.log({ level: "info", message: `${stage} --no-simulate skips this.` });
      return runCampaign(campaign, { out, signal, runners, onProgress: display.show.bind(display) });
    };
    try {
      return await simulateGains(sitePlan, run, "flag");
    } catch (error) {
      throw signal.aborted ? new Error(`Stopped by ${signal.reason}.`) : error;
    } finally {
      display?.clear();
    }
  });
}
