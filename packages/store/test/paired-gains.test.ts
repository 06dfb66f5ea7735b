// Long runs of made-up users whose true gains are known. A user's throughput is lognormal, with parts from its
// topology, from itself and from the scheme.
import { Random } from "@chromacell/random";
import { expect, it } from "vitest";
import { batch, campaign, longRunOf, point, range, summaryOf } from "./made-up.ts";
import { blankFiles, withStore } from "./support.ts";

const path = blankFiles();
const normal = (random) =>
  Math.sqrt(-2 * Math.log(1 - random.uniform())) * Math.cos(2 * Math.PI * random.uniform());
const Z5 = -1.6448536;
const OF_TOPOLOGY = 0.3;
const SCHEMES = { a: { level: 0.1, slope: 0.9 }, b: { level: 0, slope: 1 } };

function throughputsOf({ setup }, scheme, replicate, users, noise) {
  const [shared, own] = [
    new Random(setup.seed, replicate, "users"),
    new Random(setup.seed, replicate, scheme),
  ];
  const { level, slope } = SCHEMES[scheme];
  const topology = OF_TOPOLOGY * normal(shared);
  return range(0, users).map(() => Math.exp(level + topology + slope * normal(shared) + noise * normal(own)));
}

const logFifth = ({ level, slope }, noise) => level + Z5 * Math.hypot(OF_TOPOLOGY, slope, noise);

const CASES = [
  { replicates: 3, users: 200, noise: 0.05 },
  { replicates: 8, users: 60, noise: 0.5 },
];

it.each(CASES)(
  "the long run's gains hold the truth with %o, and are narrower than unpaired ones",
  ({ replicates, users, noise }) =>
    withStore(path(), async (store) => {
      const points = range(1, 201).map((seed) => point(seed, { seed, slots: 100 }));
      const plan = campaign({ points, replicates, rowDrops: 0 });
      const base = summaryOf(points[0], "a", 0);
      const summarize = (at, scheme, replicate) => ({
        ...base,
        longRun: longRunOf(
          throughputsOf(at, scheme, replicate, users, noise).map((throughput) => ({ throughput, isEdge: 0 })),
        ),
      });
      await store.register(plan);
      const batches = points.map((at) => batch(plan, at, range(0, replicates), undefined, summarize));
      const fill = (tables) => {
        for (const each of batches) each.fill(tables);
      };
      await store.commit([{ work: batches.flatMap(({ work }) => work), fill }]);
      const truths = {
        p5: Math.exp(logFifth(SCHEMES.a, noise) - logFifth(SCHEMES.b, noise)),
        geometric_mean: Math.exp(SCHEMES.a.level),
      };
      const alone = await store.query("FROM user_throughput ORDER BY point_id, scheme");
      const gains = await store.query("FROM gains WHERE scheme = 'a' ORDER BY point_id");
      for (const [metric, truth] of Object.entries(truths)) {
        const rows = gains.filter((row) => row.metric === metric);
        const narrowing = rows.map(({ ratio, ratio_ci }, i) => {
          const [a, b] = alone.slice(2 * i);
          expect(ratio).toBeCloseTo(a[metric] / b[metric], 9);
          return ratio_ci / ratio / Math.hypot(...[a, b].map((row) => row[`${metric}_ci`] / row[metric]));
        });
        const held = rows.filter(({ ratio, ratio_ci }) => Math.abs(ratio - truth) <= ratio_ci).length;
        // A true 95% falls below 182 of 200 once in 170 tries.
        expect(held, metric).toBeGreaterThanOrEqual(182);
        expect(narrowing.sort((a, b) => a - b)[100], metric).toBeLessThan(1);
      }
    }),
);
