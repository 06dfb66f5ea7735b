// What a reader must know of how a plan's gains were found.
import type { Campaign, Point, Setup } from "@chromacell/campaign";
import { assumptionsOf } from "@chromacell/report/assumptions";
import { type OptionStyle, spellOption } from "@chromacell/sites";
import { count, plural } from "@chromacell/text";
import { loadedIn } from "./study.ts";
import type { Study } from "./types.ts";

export function methodOf(
  { weights, isPart }: Study,
  { points: [{ setup }], replicates }: Campaign,
  style: OptionStyle,
): string {
  const { traffic, drops, slots } = setup;
  const part =
    weights &&
    isPart &&
    `Only the ${count(loadedIn(weights))} of ${count(weights.length)} stations where traffic is densest were simulated, and the others were silent. ${spellOption(style, "simulatedStations")} sets how many.`;
  const measured = traffic
    ? `${traffic.seconds} s each. The figures are of files' throughput, queueing included`
    : `${slots} slots each`;
  return [
    part,
    `Simulated for ${replicates * drops} placements of users, ${measured}.`,
    "Edge users hear a second station nearly as strongly as their own.",
    "Each ± is a 95% interval for this one plan, and leaves out any error of the model.",
  ]
    .filter(Boolean)
    .join(" ");
}

function channelsOf({ radio: { multipath, rate }, users }: Setup): string {
  const channels = multipath ? `3GPP's multipath, at ${multipath.speedKmh} km/h` : "independent";
  const rates =
    rate === "nr"
      ? "NR's, with retransmissions"
      : typeof rate === "string"
        ? rate.replace("shannon", "Shannon's")
        : "your own steps";
  return `Users have ${plural(users.antennas, "antenna")}, channels are ${channels}, and rates are ${rates}.`;
}

/** `mbps` is the mean load of a simulated station. The point's own means count the silent ones too. */
export function assumptionsAt(
  { weights }: Study,
  { setup, parameters }: Point,
  schemes: readonly string[],
  mbps?: number,
): string {
  const users = weights && Math.round((setup.users.perStation * weights.length) / loadedIn(weights));
  const own = {
    ...parameters,
    ...(users && { users_per_station: users }),
    ...(mbps && { offered_mbps: Number(mbps.toPrecision(3)) }),
  };
  return `${assumptionsOf([own], schemes)} ${channelsOf(setup)} The ideal radio has independent channels that stations know exactly, and Shannon's rate.`;
}

/**
 * Antennas that a station leaves idle are free for nulling, so against such a baseline coordination looks better than
 * it is. One that may fill half of them is a fair rival.
 */
export function reservationOf({ radio, patterns }: Setup, style: OptionStyle): string | undefined {
  const { antennas, usersPerSlot } = radio;
  const fair = Math.floor(antennas / 2);
  if (usersPerSlot >= fair) return undefined;
  const mend = [spellOption(style, "usersPerSlot", fair)];
  if (radio.precoder !== "regularized" && patterns.clusterSize > 2)
    mend.push(spellOption(style, "clusterSize", 2));
  return (
    `Do not deploy on these figures alone: they are against stations that serve ${plural(usersPerSlot, "user")} at a time with ${antennas} antennas. ` +
    `Serving more at once usually gains more than coordination does, and leaves it little to add. If yours can, plan with ${mend.join(" and ")}.`
  );
}
