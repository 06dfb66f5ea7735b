import type { Campaign } from "@chromacell/campaign";
import { runCampaign } from "@chromacell/library/run";
import type { SitePlan } from "@chromacell/plan";
import { simulateGains } from "@chromacell/plan/gains";
import { untilStopped } from "../../services/until-stopped.ts";
import { ProgressDisplay } from "../run/progress-display.ts";

/** Simulates a plan, with a progress bar. */
export function simulateWithProgress(
  sitePlan: SitePlan,
  campaign: Campaign,
  runners?: number,
): Promise<SitePlan> {
  const display = new ProgressDisplay("text");
  display.log({ level: "info", message: "Simulating what the plan gains. --no-simulate skips this." });
  return untilStopped(async (signal) => {
    const options = { signal, runners, onProgress: display.show.bind(display) };
    try {
      return await simulateGains(
        sitePlan,
        campaign,
        (out) => runCampaign(campaign, { ...options, out }),
        "flag",
      );
    } catch (error) {
      throw signal.aborted ? new Error(`Stopped by ${signal.reason}.`) : error;
    } finally {
      display.clear();
    }
  });
}
