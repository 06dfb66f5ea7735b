import { ergodicRate } from "@chromacell/theory";
import { ANTENNA_SETTINGS, FIXED_LINK, fixedScheme, linkRate, simulateLink } from "../fixed-user.ts";
import { coverage, type Laboratory, type Outcome, PAPER_GRID } from "../laboratory.ts";
import type { Check } from "../types.ts";
import { agrees, agreesInPairs, holds } from "../verdict.ts";
import { pairLeakage } from "./leakage.ts";

const EXPLICIT = { radio: { fading: "explicit" } } as const;

/** Mean rates by NumPy's pseudo-inverse (test/data/zero_forcing.py), where Lemma 1 is only an approximation. */
const NUMPY_RATES = [
  { antennas: 4, usersPerSlot: 2, value: 2.3979, error: 0.0031 },
  { antennas: 10, usersPerSlot: 5, value: 1.4887, error: 0.0023 },
];

function linkChecks(lab: Laboratory): Check[] {
  const exact = [3, 64].map((antennas) => {
    const link = { ...FIXED_LINK, antennas };
    const outcomes = simulateLink(lab, link, { ...EXPLICIT, drops: 100 });
    return agrees(`N=${antennas} K=1: mean rate`, "Theorem 3", ergodicRate(link), linkRate(outcomes));
  });
  const inexact = NUMPY_RATES.map(({ antennas, usersPerSlot, ...expected }) => {
    // The last station is out of range: it is there so that each interferer has a partner.
    const link = { ...FIXED_LINK, interferers: [150, 220, 300, 30_000], antennas, usersPerSlot };
    const outcomes = simulateLink(lab, link, { ...EXPLICIT, scheme: fixedScheme(3), drops: 200 });
    return agrees(`N=${antennas} K=${usersPerSlot}: mean rate`, "NumPy beams", expected, linkRate(outcomes));
  });
  return [...exact, ...inexact];
}

/** At K = 1 Lemma 1 is exact, so on the same topologies the two kinds of fading must give the same figures. */
function networkChecks(lab: Laboratory): Check[] {
  const plans = lab.plans(80, PAPER_GRID);
  const metrics: Record<string, (outcome: Outcome) => number> = {
    "edge throughput": ({ edgeThroughput }) => edgeThroughput,
    ...Object.fromEntries(
      [1, 3, 8].map((bits) => [`P(rate > ${bits})`, (outcome: Outcome) => coverage([outcome], bits).value]),
    ),
  };
  return ["coloring", "static"].flatMap((scheme) => {
    const gamma = lab.run(plans, { scheme, drops: 20 });
    const explicit = lab.run(plans, { scheme, drops: 20, ...EXPLICIT });
    return Object.entries(metrics).map(([metric, of]) =>
      agreesInPairs(`${scheme}, K=1: ${metric}`, "gamma fading", gamma.map(of), explicit.map(of)),
    );
  });
}

function leakCheck(lab: Laboratory): Check {
  const random = lab.random("channels");
  const leaks = [...ANTENNA_SETTINGS, { antennas: 64, usersPerSlot: 32 }].flatMap(
    ({ antennas, usersPerSlot }) =>
      Array.from({ length: 50 }).flatMap(() => pairLeakage(antennas, usersPerSlot, random)),
  );
  return holds("worst leak in a cluster, N up to 64", "zero forcing", Math.max(...leaks), "<=", 1e-10);
}

/** Checks the drawn channels and zero-forcing beams of `fading: explicit`. */
export function beamChecks(lab: Laboratory): Check[] {
  return [leakCheck(lab), ...linkChecks(lab), ...networkChecks(lab)];
}
