// Campaigns that name as little as they can must give the right answer.
import { queryResults, runCampaign } from "@chromacell/library";
import { beforeAll, describe, expect, it } from "vitest";
import { sandbox } from "./support/cli.ts";

const box = sandbox();
const out = box.path("defaults.duckdb");
const run = (definition) => runCampaign({ output: { users: 0 }, ...definition }, { out, runners: 1 });
const rowsOf = (view, campaign, where, order) =>
  queryResults(out, `FROM ${view} WHERE campaign = '${campaign}' AND ${where} ORDER BY ${order}`);

it("balanced gains what it gains in the long run", async () => {
  const cases = [
    { name: "default" },
    { name: "frame", "trials.slots": 1, "trials.drops": 2 },
    { name: "long", "trials.slots": 1600 },
  ];
  await run({ name: "fair", schemes: ["balanced", "uncoordinated"], trials: { replicates: 4 }, cases });
  const [usual, frame, long] = await rowsOf(
    "gains",
    "fair",
    "scheme = 'balanced' AND metric = 'edge_throughput'",
    "case_name",
  );
  expect(Math.abs(usual.ratio - long.ratio)).toBeLessThan(0.02);
  expect(frame.ratio).toBeGreaterThan(long.ratio + 0.3);
});

describe("with no coordination", () => {
  const lattice = { kind: "hex", rows: 6, columns: 6, perturbation: 0 };
  const cases = [
    ...[0.1, 0.5, 2].map((perStation) => ({
      name: `load ${perStation}`,
      layout: { kind: "poisson", wrapAround: true },
      users: { perStation },
    })),
    ...[200, 500, 1732].map((spacing) => ({ name: `hex ${spacing}`, layout: { ...lattice, spacing } })),
    ...[1, 25, 100].map((density) => ({ name: `poisson ${density}`, layout: { kind: "poisson", density } })),
  ];
  const radio = { antennas: 1, snrDb: "inf" };
  beforeAll(() =>
    run({ name: "alone", schemes: ["uncoordinated"], radio, trials: { replicates: 12, drops: 10 }, cases }),
  );

  it("a station that has no user is silent", async () => {
    const rows = await rowsOf(
      "coverage",
      "alone",
      "case_name LIKE 'load%' AND threshold = 1",
      "users_per_station",
    );
    expect(rows).toHaveLength(3);
    for (const { users_per_station, typical_coverage, typical_coverage_ci } of rows) {
      // The share of cells with a user (Yu and Kim, 2013) thins the interferers of Andrews, Baccelli and Ganti (2011).
      const active = 1 - (1 + users_per_station / 3.5) ** -3.5;
      expect(Math.abs(typical_coverage - 1 / (1 + (active * Math.PI) / 4))).toBeLessThan(
        typical_coverage_ci + 0.01,
      );
    }
  });

  it.each(["hex", "poisson"])("and no noise, the scale of a %s layout changes nothing", async (kind) => {
    const rows = await rowsOf("throughput", "alone", `case_name LIKE '${kind}%'`, "case_name");
    expect(rows).toHaveLength(3);
    for (const { sum_throughput, sum_throughput_ci } of rows)
      expect(Math.abs(sum_throughput - rows[0].sum_throughput)).toBeLessThan(1.5 * sum_throughput_ci);
  });
});

describe("coloring", () => {
  const cases = [
    ...[0.01, 0.1, 0.5].map((mmse) => ({ name: `pilots ${mmse}`, "radio.pilots": { coherence: 200, mmse } })),
    { name: "uma", "radio.propagation": "uma", "patterns.maxDegree": "none" },
    {
      name: "uma by distance",
      "radio.propagation": "uma",
      "patterns.maxDegree": "none",
      "patterns.from": "geometry",
    },
  ];
  beforeAll(() => run({ name: "pairs", schemes: ["coloring"], trials: { replicates: 6, drops: 5 }, cases }));

  it("pays for a channel estimate that is too good, and for one that is too poor", async () => {
    const [fine, middling, poor] = await rowsOf("throughput", "pairs", "pilot_mmse > 0", "pilot_mmse");
    expect(middling.sum_throughput).toBeGreaterThan(Math.max(fine.sum_throughput, poor.sum_throughput));
  });

  it("plans from a survey under shadowing, and so finds pairs that distances miss", async () => {
    const [usual, byDistance] = await rowsOf("pattern_stats", "pairs", "propagation = 'uma'", "case_name");
    expect(usual.patterns_from).toBe("survey");
    expect(usual.unpaired_share).toBeLessThan(byDistance.unpaired_share / 2);
  });
});
