import { campaignFrom } from "@chromacell/campaign";
import { describe, expect, it } from "vitest";
import { PlanCache } from "../src/plan-cache.ts";

const topology = {
  stations: Float64Array.of(0, 0, 1000, 0, 500, 866, 500, 289),
  window: Float64Array.of(-1000, -1000, 2000, -1000, 2000, 2000, -1000, 2000),
  margin: 0,
  wrapAround: false,
};
const definition = { name: "c", patterns: { maxDegree: "none", frame: 4 }, schemes: ["coloring"] };
const [{ setup: usual }] = (await campaignFrom(definition)).points;
const { patterns, users, radio } = usual;
const surveyed = { ...patterns, from: "survey", surveyUsers: 20 };

function planOf(cache, { from = 0, scheme = "coloring", ...setup }) {
  const whole = { ...usual, layout: { kind: "sites", topology }, ...setup };
  return cache.plansOf(
    { setup: whole, schemes: [{ name: scheme }] },
    () => whole.layout.topology ?? topology,
  )(from).plan;
}

describe("the pattern builder", () => {
  it("builds a site file's plan once, for every replicate and for points that differ only in their users", () => {
    const cache = new PlanCache();
    const first = planOf(cache, {});
    expect(planOf(cache, { from: 500 })).toBe(first);
    expect(planOf(cache, { users: { ...users, perStation: 5 } })).toBe(first);
  });

  it("keeps a point's first plans for the next point, however many replicates follow them", () => {
    const cache = new PlanCache();
    const replicate = (from) => planOf(cache, { layout: { kind: "grid" }, from });
    const first = replicate(0);
    for (let from = 1; from < 5000; from++) replicate(from);
    expect(replicate(0)).toBe(first);
  });

  it("builds another plan when anything that decides it differs", () => {
    const cache = new PlanCache();
    const moved = { ...topology, stations: topology.stations.with(7, 290) };
    const variants = [
      {},
      { seed: 2 },
      { patterns: { ...patterns, maxDegree: 2 } },
      { scheme: "balanced" },
      { scheme: "balanced", radio: { ...radio, csiError: 0.1 } },
      { scheme: "balanced", radio: { ...radio, csiError: 0.2 } },
      { patterns: surveyed },
      { patterns: surveyed, users: { ...users, minDistance: 50 } },
      { layout: { kind: "sites", topology: moved } },
      { layout: { kind: "grid" } },
      { layout: { kind: "grid" }, from: 1 },
    ];
    expect(new Set(variants.map((variant) => planOf(cache, variant))).size).toBe(variants.length);
  });
});
