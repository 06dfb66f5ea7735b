import { THRESHOLD_COUNT, THRESHOLD_STEP } from "@chromacell/radio";
import { ergodicRate, ergodicRateBound, type Link, linkCoverage } from "@chromacell/theory";
import { total } from "../estimate.ts";
import { ANTENNA_SETTINGS, FIXED_LINK, fixedScheme, linkRate, simulateLink } from "../fixed-user.ts";
import { coverage, type Experiment, type Laboratory } from "../laboratory.ts";
import type { Check } from "../types.ts";
import { agrees, exceeds } from "../verdict.ts";

const THRESHOLDS = Array.from({ length: THRESHOLD_COUNT - 1 }, (_, i) => (i + 1) * THRESHOLD_STEP);

/** Coverage is compared on each flank of its curve, where neither outcome is rare. */
const FLANKS = [0.85, 0.15];

function theoremChecks(lab: Laboratory, link: Link): Check[] {
  const setting = `N=${link.antennas} K=${link.usersPerSlot}, ${link.snrDb ? `${link.snrDb} dB` : "no noise"}`;
  const outcomes = simulateLink(lab, link);
  const curve = linkCoverage(link, THRESHOLDS);
  const coverages = FLANKS.map((level) => {
    const i = curve.findIndex((share) => share < level);
    return agrees(
      `${setting}: P(rate > ${THRESHOLDS[i]})`,
      "Theorem 2",
      curve[i],
      coverage(outcomes, THRESHOLDS[i]),
    );
  });
  return [
    ...coverages,
    agrees(`${setting}: mean rate`, "Theorem 3", ergodicRate(link), linkRate(outcomes)),
    exceeds(`${setting}: mean rate's bound`, "Theorem 4", ergodicRateBound(link), linkRate(outcomes)),
  ];
}

/** The paper's theorems for a user at a fixed place. */
export function fixedUserChecks(lab: Laboratory): Check[] {
  return ANTENNA_SETTINGS.flatMap((array) =>
    [undefined, 80].flatMap((snrDb) => theoremChecks(lab, { ...FIXED_LINK, ...array, snrDb })),
  );
}

/**
 * The share of a coherence block that a pair's pilots leave for data: 1 − 2ηN / coherence, where the pilots are
 * repeated η = max(1, ⌊(1 / mmse − 1) / SINR⌋) times (the paper's Section VI). The SINR is linear, and has no noise.
 */
function dataShare(
  { serving, interferers, antennas, usersPerSlot, exponent }: Link,
  coherence: number,
  mmse: number,
): number {
  const load = usersPerSlot * total(Array.from(interferers, (d) => (serving / d) ** exponent));
  const sinr = (antennas - 2 * usersPerSlot + 1) / load;
  return 1 - (2 * Math.max(1, Math.floor((1 / mmse - 1) / sinr)) * antennas) / coherence;
}

/** Each option of the radio, on a link for which Theorem 3 gives the answer. */
export function radioOptionChecks(lab: Laboratory): Check[] {
  const rate = (name: string, expected: number, link: Link, changes?: Partial<Experiment>): Check =>
    agrees(`${name}: mean rate`, "Theorem 3", expected, linkRate(simulateLink(lab, link, changes)));
  const plain = (name: string, link: Link, changes?: Partial<Experiment>): Check =>
    rate(name, ergodicRate(link), link, changes);
  const two = { ...FIXED_LINK, antennas: 6, usersPerSlot: 2, snrDb: 90 };
  // With one user there is one beam in the whole network, and it still has only 1/K of its station's power.
  const oneBeam = { ...two, interferers: [], usersPerSlot: 1, paired: false, snrDb: 90 - 10 * Math.log10(2) };
  const farField = Array.from({ length: 1200 }, (_, i) => 120 * Math.sqrt(i + 2));
  return [
    plain("no partner, N=6 K=2", { ...two, paired: false }),
    plain("exponent 3.7, N=6 K=2", { ...two, exponent: 3.7 }),
    plain("N=64 K=20", { ...FIXED_LINK, antennas: 64, usersPerSlot: 20 }),
    plain(
      "1,200 interferers, exponent 3",
      { ...FIXED_LINK, interferers: farField, exponent: 3 },
      { drops: 100 },
    ),
    rate("pattern, 2 of 6 scheduled", ergodicRate({ ...two, interferers: [220, 310] }), two, {
      scheme: fixedScheme(1, [3, 5]),
      radio: { interference: "pattern" },
    }),
    rate("active, one user in all", ergodicRate(oneBeam), two, { radio: { interference: "active" } }),
    rate("pilots", ergodicRate(FIXED_LINK) * dataShare(FIXED_LINK, 100, 0.015), FIXED_LINK, {
      radio: { pilots: { coherence: 100, mmse: 0.015 } },
    }),
  ];
}
