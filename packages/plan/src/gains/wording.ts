import { shareText } from "../share-text.ts";
import type { SitePlan } from "../types.ts";
import type { GainRatio, LoadGains } from "./types.ts";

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

/** A load's name, with what the network does at it with no coordination. */
export function loadText({ name, baseline, unserved }: LoadGains): string {
  const title = name[0].toUpperCase() + name.slice(1);
  if (!baseline) return title;
  const [offered, mbps] = [baseline.offeredMbps, baseline.mbps].map((value) => Number(value.toPrecision(3)));
  const alone = `cells are ${Math.round(100 * baseline.utilization)}% busy, files get ${mbps} Mbit/s and ${shareText(unserved)} are dropped`;
  return `${title}, at ${offered} Mbit/s a cell. With no coordination, ${alone}.`;
}

export const gainHeader = ({ baseline }: LoadGains): string[] => [
  "mean",
  "edge users",
  "5th percentile",
  baseline ? "dropped" : "never served",
];

/** A row for each scheme: its name, its three gains, and the share that get nothing. */
export function gainRows({ schemes }: LoadGains): string[][] {
  return schemes.map(({ scheme, mean, edgeMean, p5, unserved }) => [
    scheme,
    ...[mean, edgeMean, p5].map(withInterval),
    shareText(unserved),
  ]);
}
