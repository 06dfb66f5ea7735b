import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { estimate, expectAgreement, gridPlan, PAPER_SCHEMES, run } from "./support.ts";

// Both files come from bench/baseline.py, on 600 or more topologies of 16 drops.
const TOPOLOGIES = 600;
const DROPS = 16;

const read = (name) => readFileSync(new URL(`data/${name}`, import.meta.url), "utf8");

const plans = new Map();
function figuresOf(perturbation, options) {
  if (!plans.has(perturbation))
    plans.set(
      perturbation,
      Array.from({ length: TOPOLOGIES }, (_, r) => gridPlan({ perturbation }, r)),
    );
  const replicates = plans
    .get(perturbation)
    .map((plan, replicate) => run(plan, { ...options, replicate, drops: DROPS }, PAPER_SCHEMES, false));
  return (scheme) => {
    const column = (pick) =>
      replicates.map((results) => pick(results[PAPER_SCHEMES.indexOf(scheme)].summary));
    const users = column((s) => s.users);
    const coverage = (bits) =>
      estimate(
        column((s) => s.above[4 * bits]),
        users,
      );
    return {
      edge_throughput: estimate(column((s) => s.edgeThroughput)),
      sum_throughput: estimate(column((s) => s.sumThroughput)),
      users: estimate(users),
      coverage_1: coverage(1),
      coverage_3: coverage(3),
      coverage_8: coverage(8),
    };
  };
}

const [header, ...lines] = read("paper-points.csv")
  .trim()
  .split("\n")
  .map((line) => line.split(","));
const rows = lines.map((cells) => Object.fromEntries(header.map((name, i) => [name, cells[i]])));

test.each(rows.filter((row) => row.scheme === "coloring"))(
  "the paper's set-up matches the baseline: $interference, p = $perturbation, $users_per_station users",
  ({ interference, perturbation, users_per_station }) => {
    const figures = figuresOf(Number(perturbation), {
      radio: { interference },
      users: { perStation: Number(users_per_station) },
    });
    const point = rows.filter(
      (r) =>
        r.interference === interference &&
        r.perturbation === perturbation &&
        r.users_per_station === users_per_station,
    );
    expect(point).toHaveLength(4);
    for (const row of point) {
      for (const [name, figure] of Object.entries(figures(row.scheme))) {
        // The file gives no error for `users`; ours comes from as many drops, so it stands in.
        expectAgreement(
          figure,
          { value: Number(row[name]), se: Number(row[`${name}_se`] ?? figure.se) },
          `${row.scheme} ${name}`,
        );
      }
    }
  },
);

test.each(
  read("baseline-settings.jsonl")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line)),
)(
  "the baseline is matched at K = $options.users_per_slot, N = $options.antennas, $options.interference",
  ({ options: o, schemes }) => {
    const radio = {
      antennas: o.antennas,
      usersPerSlot: o.users_per_slot,
      pathLossExponent: o.exponent,
      snrDb: o.snr_db,
      interference: o.interference,
    };
    const figures = figuresOf(o.perturbation, { radio, users: { perStation: o.users_per_station } });
    for (const [scheme, { edge_throughput, throughput, users, coverage }] of Object.entries(schemes)) {
      const expected = {
        edge_throughput,
        sum_throughput: throughput,
        users,
        coverage_1: coverage[1],
        coverage_3: coverage[3],
        coverage_8: coverage[8],
      };
      for (const [name, [value, se]] of Object.entries(expected))
        expectAgreement(figures(scheme)[name], { value, se }, `${scheme} ${name}`);
    }
  },
);
