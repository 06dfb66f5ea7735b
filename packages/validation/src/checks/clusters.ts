import type { Scheme } from "@chromacell/radio";
import { ergodicRate, linkCoverage, poissonCoverage } from "@chromacell/theory";
import { mean } from "../estimate.ts";
import { FIXED_LINK, linkRate, simulateLink } from "../fixed-user.ts";
import { type Laboratory, type Outcome, PAPER_GRID, typicalCoverage } from "../laboratory.ts";
import type { Check } from "../types.ts";
import { agrees, agreesInPairs, holds } from "../verdict.ts";
import { leakageOf } from "./leakage.ts";
import { TORUS } from "./poisson.ts";

/** The typical user of a Poisson network, whose c nearest stations are its cluster. */
function poissonCheck(lab: Laboratory, clusterSize: number): Check {
  const experiment = {
    users: { perStation: 10 },
    radio: { antennas: clusterSize, snrDb: Infinity, interference: "all" },
    patterns: { clusterSize, maxDegree: "none", surveyUsers: 100 },
  } as const;
  const plans = lab.plansFor(12, { ...TORUS, width: 4000, height: 4000 }, experiment);
  const outcomes = lab.run(plans, { ...experiment, scheme: "coloring", drops: 2 });
  const [expected] = poissonCoverage(
    { antennas: clusterSize, clusterSize, usersPerSlot: 1, exponent: 4 },
    [1],
  );
  return agrees(`c=${clusterSize}: P(SIR > 1)`, "Poisson theory", expected, typicalCoverage(outcomes, 1));
}

/** At K = 1 the gamma laws of a channel error are exact, so drawn channels must give the same figures. */
function channelErrorChecks(lab: Laboratory): Check[] {
  const shared = { users: { perStation: 10 }, patterns: { clusterSize: 3, surveyUsers: 20 } };
  const plans = lab.plansFor(20, PAPER_GRID, { ...shared, radio: { antennas: 4 } });
  return [0, 0.1, 1].map((csiError) => {
    const [gamma, explicit] = (["gamma", "explicit"] as const).map((fading) =>
      lab
        .run(plans, { ...shared, scheme: "coloring", drops: 40, radio: { antennas: 4, csiError, fading } })
        .map(({ sumThroughput }: Outcome) => sumThroughput),
    );
    return agreesInPairs(`c=3, channel error ${csiError}: explicit beams`, "gamma fading", gamma, explicit);
  });
}

/** A beam that knows nothing of the channel is no better than one antenna. */
function blindCheck(lab: Laboratory): Check {
  const link = { ...FIXED_LINK, antennas: 8, paired: false };
  const outcomes = simulateLink(lab, link, { scheme: "uncoordinated", drops: 100, radio: { csiError: 1 } });
  return agrees(
    "channel error 1, N=8: mean rate",
    "Theorem 3 at N=1",
    ergodicRate({ ...link, antennas: 1 }),
    linkRate(outcomes),
  );
}

/**
 * Under a table of [SINR in dB, rate] steps, each step adds to the mean rate its rise times the chance of
 * reaching it.
 */
function stepsCheck(lab: Laboratory): Check {
  const steps = [
    [0, 0.5],
    [10, 2],
    [15, 4],
  ] as const;
  const reached = linkCoverage(
    FIXED_LINK,
    steps.map(([sinrDb]) => Math.log2(1 + 10 ** (sinrDb / 10))),
  );
  const expected = steps.reduce(
    (sum, [, rate], i) => sum + reached[i] * (rate - (steps[i - 1]?.[1] ?? 0)),
    0,
  );
  const outcomes = simulateLink(lab, FIXED_LINK, { drops: 100, radio: { rate: steps } });
  return agrees("steps of rate: mean rate", "Theorem 2", expected, linkRate(outcomes));
}

/** At exponent 4, a sixteenth of the power is twice the distance. */
function powerCheck(lab: Laboratory): Check {
  const link = { ...FIXED_LINK, paired: false };
  const scheme: Scheme = {
    name: "quiet",
    prepare: () => ({
      frame: 1,
      schedule(slot) {
        slot.power(1, 1 / 16);
        slot.serve(0, "cell");
      },
    }),
  };
  const expected = ergodicRate({ ...link, interferers: link.interferers.with(0, 2 * link.interferers[0]) });
  return agrees(
    "an interferer at -12 dB: mean rate",
    "Theorem 3",
    expected,
    linkRate(simulateLink(lab, link, { scheme, drops: 100 })),
  );
}

/**
 * Two stations send to one user along its channel h, and the stronger of the two at its whole power. So the user
 * receives |h|⁴ over the greater of the stations' parts of |h|².
 */
function jointRateCheck(lab: Laboratory): Check {
  const link = { ...FIXED_LINK, antennas: 2 };
  const random = lab.random("channels");
  const faded = (distance: number, antennas: number): number =>
    distance ** -4 *
    Array.from({ length: antennas }, () => -Math.log(random.uniform())).reduce((a, b) => a + b);
  const expected = mean(Array.from({ length: 20_000 }), () => {
    const parts = [link.serving, (link.serving + link.interferers[0]) / 2].map((distance) =>
      faded(distance, link.antennas),
    );
    const interference = link.interferers.reduce((sum, distance) => sum + faded(distance, 1), 0);
    return Math.log2(1 + (parts[0] + parts[1]) ** 2 / Math.max(...parts) / interference);
  });
  const outcomes = simulateLink(lab, link, {
    drops: 100,
    radio: { transmission: "joint", fading: "explicit" },
  });
  return agrees("joint transmission, N=2: mean rate", "drawn powers", expected, linkRate(outcomes));
}

/** Joint beams over eight stations of four antennas, whose mean gains to each user span 60 dB. */
function jointLeakCheck(lab: Laboratory): Check {
  const random = lab.random("channels");
  const channel = (): Float32Array => {
    const amplitudes = Array.from({ length: 8 }, () => 10 ** (-3 * random.uniform()));
    return Float32Array.from({ length: 2 * 4 * 8 }, (_, at) => amplitudes[at >> 3] * random.normal());
  };
  const leaks = [8, 32].flatMap((users) =>
    Array.from({ length: 20 }).flatMap(() => leakageOf(Array.from({ length: users }, channel))),
  );
  return holds("worst leak of a joint beam", "zero forcing", Math.max(...leaks), "<=", 1e-8);
}

/** Clusters of more than two, channel errors, steps of rate, reduced power and joint transmission. */
export function clusterChecks(lab: Laboratory): Check[] {
  return [
    poissonCheck(lab, 3),
    poissonCheck(lab, 4),
    ...channelErrorChecks(lab),
    blindCheck(lab),
    stepsCheck(lab),
    powerCheck(lab),
    jointRateCheck(lab),
    jointLeakCheck(lab),
  ];
}
