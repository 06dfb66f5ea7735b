import type { Topology } from "@chromacell/geometry";
import type { Scheme } from "@chromacell/radio";
import type { Link } from "@chromacell/theory";
import { type Estimate, mean } from "./estimate.ts";
import type { Experiment, Laboratory, Outcome } from "./laboratory.ts";

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const REPLICATES = 80;
const DROPS = 400;

/** The user of the verification figures. Its partner is between its serving station and the nearest interferer. */
export const FIXED_LINK = {
  serving: 80,
  interferers: [150, 220, 300, 310, 420, 500],
  antennas: 3,
  usersPerSlot: 1,
  exponent: 4,
} satisfies Link;

/** The paper's three settings of antennas (N) and users per slot (K). */
export const ANTENNA_SETTINGS = [
  { antennas: 3, usersPerSlot: 1 },
  { antennas: 4, usersPerSlot: 2 },
  { antennas: 10, usersPerSlot: 5 },
];

/** Stations at the given distances from the origin, in a square that holds them all. */
export function stationsAround(distances: readonly number[]): Topology {
  const reach = 1.1 * Math.max(...distances);
  return {
    stations: Float64Array.from(
      distances.flatMap((d, i) => [d * Math.cos(i * GOLDEN_ANGLE), d * Math.sin(i * GOLDEN_ANGLE)]),
    ),
    window: Float64Array.of(-reach, -reach, reach, -reach, reach, reach, -reach, reach),
    margin: 0,
    wrapAround: false,
  };
}

/** The first stations form `pairs` pairs, 0 with 1 and so on. Station 0 and those in `others` serve their cells. */
export function fixedScheme(pairs: number, others: readonly number[] = []): Scheme {
  return {
    name: "fixed",
    pairs: pairs > 0,
    prepare: () => ({
      frame: 1,
      schedule(slot) {
        for (let pair = 0; pair < pairs; pair++) slot.pair(2 * pair, 2 * pair + 1);
        for (const station of [0, ...others]) slot.serve(station, "cell");
      },
    }),
  };
}

/** Simulates a link as a campaign would: one user at the origin, among stations that all transmit. */
export function simulateLink(lab: Laboratory, link: Link, changes: Partial<Experiment> = {}): Outcome[] {
  const { serving, antennas, usersPerSlot, exponent, paired = true } = link;
  const interferers = Array.from(link.interferers);
  const partner = paired ? [(serving + Math.min(...interferers)) / 2] : [];
  const plan = lab.plan(stationsAround([serving, ...partner, ...interferers]));
  const radio = { antennas, usersPerSlot, pathLossExponent: exponent, snrDb: link.snrDb ?? Infinity };
  return lab.run(new Array(REPLICATES).fill(plan), {
    scheme: fixedScheme(paired ? 1 : 0),
    drops: DROPS,
    users: { demand: { points: Float64Array.of(0, 0) } },
    ...changes,
    radio: { ...radio, interference: "all", ...changes.radio },
  });
}

/** The mean rate of the one user, who is served in every slot. */
export function linkRate(outcomes: readonly Outcome[]): Estimate {
  return mean(outcomes, ({ sumThroughput }) => sumThroughput);
}
