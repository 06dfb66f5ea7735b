// `radio.lineOfSight` and `radio.shadowing`.
import { channelModel, PROPAGATION_DEFAULTS } from "@chromacell/propagation";
import { expect, test } from "vitest";
import { decibels, eachDrop, eachUser, oneSite } from "./large-scale-support.ts";
import { estimate, expectAgreement } from "./support.ts";

const MAST = oneSite({ azimuth: [Number.NaN] });

test.each(["uma", "umi", "rma"].flatMap((model) => ["always", "never"].map((sight) => [model, sight])))(
  "under %s, with no shadowing and line of sight %s, the loss is the standard's",
  (model, lineOfSight) => {
    const propagation = PROPAGATION_DEFAULTS[model];
    const points = Float64Array.from([5, 40, 300, 900, 4000].flatMap((distance) => [distance, 0]));
    const options = { radio: { propagation, lineOfSight, shadowing: "none" }, users: { demand: { points } } };
    const { pathLoss } = channelModel(propagation);
    const errors = eachUser(MAST, options, ({ x }, gain) => gain(0) + pathLoss(x, lineOfSight === "always"));
    expect(errors).toEqual(Array(5).fill(expect.closeTo(0, 2)));
  },
);

/** [drop][place][site] Each link's shadowing over its deviation, for outdoor users and two sites. */
function normals(model, radio, places) {
  const propagation = PROPAGATION_DEFAULTS[model];
  const { pathLoss, shadowing } = channelModel(propagation);
  const topology = { ...MAST, stations: Float64Array.of(0, 0, 50, 0), deployment: undefined };
  const options = {
    drops: 6000,
    radio: { propagation, ...radio },
    users: { demand: { points: Float64Array.from(places.flat()) } },
  };
  const inSight = radio.lineOfSight === "always";
  return eachDrop(topology, options, (users) => {
    const found = [];
    for (let user = 0; user < users.total; user++) {
      found[users.id(user)] = [0, 1].map((site) => {
        const distance = Math.hypot(users.x(user) - 50 * site, users.y(user));
        return (
          (decibels(users.gain(user, site)) + pathLoss(distance, inSight)) / shadowing(distance, inSight)
        );
      });
    }
    return found;
  });
}

test.each([
  ["uma", "always", "correlated", 37],
  ["uma", "never", "correlated", 50],
  ["umi", "never", "correlated", 13],
  ["rma", "never", "correlated", 120],
  ["uma", "never", "independent", 1e-9],
])(
  "under %s with line of sight %s, %s shadowing is normal, and its correlation falls over %d m",
  (model, lineOfSight, shadowing, metres) => {
    const offsets = [0, 5, 40, 150];
    const drops = normals(
      model,
      { lineOfSight, shadowing },
      offsets.map((offset) => [300 + 0.6 * offset, 200 + 0.8 * offset]),
    );
    for (const [i, offset] of offsets.entries())
      expectAgreement(
        estimate(drops.map((z) => z[0][0] * z[i][0])),
        Math.exp(-offset / metres),
        `${offset} m apart`,
      );
    expectAgreement(estimate(drops.map((z) => z[0][0] * z[0][1])), 0, "between sites");
    expectAgreement(estimate(drops.map((z) => Number(z[0][0] > 1.645))), 0.05, "the tail");
  },
);

test("correlated shadowing is shared indoors by the users of one floor, over 7 m", () => {
  // With a wall of their own, two users' losses share only shadowing: 7² dB², if both are on one floor.
  const propagation = PROPAGATION_DEFAULTS.uma;
  const points = Float64Array.of(900, 0, 900, 3.5);
  const radio = { propagation, lineOfSight: "never", shadowing: "correlated" };
  const pairs = eachDrop(
    MAST,
    { drops: 30_000, radio, users: { indoorShare: 1, demand: { points } } },
    (users, { scale }) => ({
      areLevel: scale.rows.population.floor[0] === scale.rows.population.floor[1],
      // The user's height, the wall and the mean depth are taken out.
      losses: [0, 1].map((user) => {
        const userHeight = 3 * scale.rows.population.floor[users.id(user)] - 1.5;
        return (
          -decibels(users.gain(user, 0)) -
          channelModel({ ...propagation, userHeight }).pathLoss(900, false) -
          26.25
        );
      }),
    }),
  );
  const covariance = (areLevel) =>
    estimate(pairs.filter((pair) => pair.areLevel === areLevel).map(({ losses: [a, b] }) => a * b));
  expectAgreement(covariance(true), 49 * Math.exp(-0.5), "one floor");
  expectAgreement(covariance(false), 0, "two floors");
});
