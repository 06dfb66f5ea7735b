import { shareText } from "../share-text.ts";
import type { GainRatio, PlanGains, SitePlan } from "../types.ts";

/** What to say of a plan that was not simulated. */
export function cautionOf({ summary }: SitePlan): string {
  return summary.from === "geometry"
    ? "Area served is not users served: under shadowing, a user's two strongest stations are often not the nearest two. " +
        "To learn what a plan gains, leave out --no-simulate."
    : "This plan was not simulated, so it may gain or lose. To learn which, run its campaign.yaml.";
}

/** A ratio as a signed percentage. */
export function gainText(ratio: number | null): string {
  if (ratio === null) return "-";
  const text = Math.abs(100 * (ratio - 1)).toFixed(1);
  return `${ratio < 1 && text !== "0.0" ? "-" : "+"}${text}%`;
}

const withInterval = ({ ratio, ci }: GainRatio): string =>
  ratio === null || ci === null ? gainText(ratio) : `${gainText(ratio)} ± ${(100 * ci).toFixed(1)}`;

/** A row for each scheme: its name, its three gains, and the share of users that it never serves. */
export function gainRows({ schemes }: PlanGains): string[][] {
  return schemes.map(({ scheme, mean, edgeMean, p5, unserved }) => [
    scheme,
    ...[mean, edgeMean, p5].map(withInterval),
    shareText(unserved),
  ]);
}
