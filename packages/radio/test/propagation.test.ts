import { channelModel, PROPAGATION_DEFAULTS } from "@chromacell/propagation";
import { Random } from "@chromacell/random";
import { expect, test } from "vitest";
import { distances, estimate, expectAgreement, gridPlan, mean, run, sum } from "./support.ts";

const plan = gridPlan({ rows: 3, columns: 3, spacing: 500, perturbation: 400, margin: 0 });

/** One user at a time, in double precision, with the standard's formulas and no table. */
function plainUser(model, random) {
  const place = { x: 1500 * random.uniform(), y: 1500 * random.uniform() };
  const links = distances(plan, place)
    .map((distance, station) => {
      const los = random.uniform() < model.losProbability(distance);
      return {
        station,
        gain:
          10 ** (-(model.pathLoss(distance, los) + model.shadowing(distance, los) * random.normal()) / 10),
      };
    })
    .sort((a, b) => b.gain - a.gain);
  const fade = () => -Math.log(random.uniform());
  const interference = sum(links.slice(1).map(({ gain }) => gain * fade()));
  const sinr = (links[0].gain * (fade() + fade() + fade())) / (interference + 10 ** (-model.snrDb / 10));
  const paired = [...plan.coloring.mates].some(
    (mate, i) => i % 9 === links[0].station && mate === links[1].station,
  );
  return { rate: Math.log2(1 + sinr), unpaired: Number(!paired) };
}

test.each(["uma", "umi", "rma"])(
  "under %s, the typical user's rate and the unpaired share match a plain simulation",
  (name) => {
    const propagation = { ...PROPAGATION_DEFAULTS[name], transmitPowerDbm: 10 };
    const [model, random] = [channelModel(propagation), new Random(1, 0, "test")];
    const plain = Array.from({ length: 30_000 }, () => plainUser(model, random));
    const replicates = Array.from(
      { length: 40 },
      (_, replicate) =>
        run(
          plan,
          { replicate, drops: 100, users: { perStation: 5 }, radio: { propagation, interference: "all" } },
          ["uncoordinated"],
        )[0],
    );
    const rates = replicates.map(({ rows }) => sum(rows.map((row) => row.candidates * row.rate)) / 4500);
    const unpaired = replicates.map(
      ({ summary: { association } }) => association.unpaired / association.users,
    );
    expectAgreement(estimate(rates), estimate(plain.map((user) => user.rate)), "rate");
    expectAgreement(estimate(unpaired), estimate(plain.map((user) => user.unpaired)), "unpaired");
  },
);

test("sight and shadowing hold for a whole drop, and are drawn anew for the next", () => {
  const radio = { propagation: PROPAGATION_DEFAULTS.uma, antennas: 256, interference: "active" };
  const demand = { points: Float64Array.of(500, 500) };
  const [{ rows }] = run(plan, { drops: 30, slots: 20, users: { demand }, radio }, ["uncoordinated"]);
  const deviation = (values) => Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)));
  const decibels = (some) => some.map((row) => 10 * Math.log10(row.sinr));
  // A lone user meets no interferer, and Gamma(256) fading varies by 0.27 dB.
  expect(deviation(decibels(rows.filter((row) => row.dropIndex === 0)))).toBeLessThan(0.5);
  expect(deviation(decibels(rows))).toBeGreaterThan(3);
});
