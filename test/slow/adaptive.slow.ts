// The adaptive radio on urban macro, through whole campaigns: against bench/mimo.py, and against a fixed number of users.
import { readFileSync } from "node:fs";
import { queryResults, runCampaign } from "@chromacell/library";
import { expect, it } from "vitest";
import { sandbox } from "../support/cli.ts";

const POINTS = readFileSync(
  new URL("../../packages/radio/test/data/mimo-points.jsonl", import.meta.url),
  "utf8",
)
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

async function throughputs(radio, schemes, replicates, sweep = {}) {
  const out = sandbox().path("results.duckdb");
  await runCampaign(
    {
      name: "adaptive",
      layout: { kind: "hex", rings: 2, spacing: 500, perturbation: 0, wrapAround: true, sectors: 3 },
      users: { perStation: 10, indoorShare: 0.8, highLossShare: 0, minDistance: 35 },
      radio: { propagation: "uma", carrierGhz: 3.5, ...radio },
      patterns: { clusterSize: 3, surveyUsers: 10 },
      schemes,
      sweep,
      trials: { replicates, drops: 1, slots: 200 },
      output: { users: 0 },
    },
    { out, runners: 1 },
  );
  return queryResults(out, "FROM user_throughput");
}

it.each(POINTS.map((point, line) => [line + 1, point]))(
  "every scheme has 0.97 of each mean and edge figure of line %d of the NumPy figures",
  async (_, { options, schemes }) => {
    const radio = {
      scheduler: "adaptive",
      antennas: options.antennas,
      usersPerSlot: options.most_users,
      csiError: options.csi_error,
    };
    for (const row of await throughputs(radio, Object.keys(schemes), 24)) {
      const ratios = ["mean", "edge_mean", "p5"].map(
        (figure) => row[figure] / schemes[row.scheme][figure][0],
      );
      console.log(
        `| ${options.antennas} | ${options.csi_error} | ${row.scheme} | ${ratios.map((ratio) => ratio.toFixed(3)).join(" | ")} |`,
      );
      expect.soft(Math.min(ratios[0], ratios[1]), row.scheme).toBeGreaterThanOrEqual(0.97);
    }
  },
);

it.each([2, 4, 8])(
  "with %d antennas, no fixed number of users has a higher geometric mean",
  async (antennas) => {
    const usersPerSlot = Array.from({ length: antennas }, (_, i) => i + 1);
    const sweep = { "radio.precoder": ["zero-forcing", "regularized"], "radio.usersPerSlot": usersPerSlot };
    const rows = await throughputs(
      { antennas, scheduler: "fair", fading: "explicit" },
      ["uncoordinated"],
      2,
      sweep,
    );
    const [adaptive] = await throughputs({ antennas, scheduler: "adaptive" }, ["uncoordinated"], 2);
    const best = Math.max(...rows.map((row) => row.geometric_mean));
    console.log(`| ${antennas} | ${(adaptive.geometric_mean / best).toFixed(3)} |`);
    expect(rows).toHaveLength(2 * antennas);
    expect(adaptive.geometric_mean).toBeGreaterThanOrEqual(best);
  },
);
