import { generateTopology } from "@chromacell/geometry";
import { Random } from "@chromacell/random";
import { expect, test } from "vitest";
import { eachDrop } from "./large-scale-support.ts";
import {
  byDistance,
  estimate,
  expectAgreement,
  gridPlan,
  mean,
  planAt,
  planOf,
  run,
  sum,
} from "./support.ts";

/** What a scheme sees of each drop's users. */
const seen = (plan, options, look) => eachDrop(plan.topology, options, look);

const everyone = (plan) => (users) =>
  Array.from({ length: plan.graph.stations }, (_, station) =>
    users.inCell(station).map((user) => ({
      station,
      second: users.second[users.halfRegionOf(user)],
      x: users.x(user),
      y: users.y(user),
      isEdge: users.isEdge(user),
    })),
  ).flat();

test.each([0.5, 40, 5000])("half-region counts are multinomial at %d users per station", (perStation) => {
  const plan = gridPlan({ rows: 2, columns: 3, perturbation: 200, margin: 0 });
  const total = Math.round(6 * perStation);
  const drops = seen(plan, { drops: 20_000, users: { perStation } }, (users) => [...users.count]);
  expect(new Set(drops.map(sum))).toEqual(new Set([total]));
  const shares = [...plan.regions.area].map((area) => area / (400 * 600));
  for (const [half, share] of shares.entries()) {
    if (share * total < 0.02) continue;
    const counts = drops.map((drop) => drop[half]);
    expectAgreement(estimate(counts), total * share, "mean");
    expectAgreement(
      estimate(counts.map((n) => (n - total * share) ** 2)),
      total * share * (1 - share),
      "variance",
    );
  }
});

test.each([
  ["a plane", gridPlan({ perturbation: 200 })],
  ["a torus", gridPlan({ perturbation: 200, wrapAround: true })],
  ["a tiny torus", gridPlan({ rows: 1, columns: 3, wrapAround: true })],
])("on %s, users are uniform and know their two nearest stations", (_name, plan) => {
  const users = seen(
    plan,
    { drops: 2, users: { perStation: 5000 / plan.graph.stations } },
    everyone(plan),
  ).flat();
  const [width, height] = plan.topology.window.subarray(4, 6);
  const squares = Array(100).fill(0);
  for (const user of users) {
    const [first, second] = byDistance(plan, user);
    expect([user.station, user.second, user.isEdge]).toEqual([
      first.station,
      second.station,
      first.distance / second.distance > 2 / 3,
    ]);
    squares[10 * Math.floor((10 * user.y) / height) + Math.floor((10 * user.x) / width)]++;
  }
  const chiSquare = sum(squares.map((count) => (count - users.length / 100) ** 2 / (users.length / 100)));
  expect(Math.abs(chiSquare - 99)).toBeLessThan(4 * Math.sqrt(2 * 99));
});

test("every scheme sees the same user in the same place, placed lazily or all at once, and only inside the margin", () => {
  const plan = gridPlan();
  const [all] = seen(plan, { drops: 1 }, everyone(plan));
  const rows = run(plan, { drops: 1 }, ["coloring", "dynamic"]).flatMap((result) => result.rows);
  expect(rows.length).toBeGreaterThan(100);
  for (const { userIndex, x, y, station, isEdge } of rows) {
    expect(all[userIndex]).toMatchObject({ x, y, station, isEdge: isEdge === 1 });
    expect(Math.max(Math.abs(x - 700), Math.abs(y - 700))).toBeLessThanOrEqual(500);
  }
});

test("users from a file keep their places and their numbers", () => {
  const plan = planAt([
    [-100, 0],
    [100, 0],
    [0, 500],
  ]);
  const points = Float64Array.of(90, 0, 0, 480, -10, 0);
  const [{ rows, summary }] = run(plan, { drops: 2, users: { demand: { points } } }, ["uncoordinated"]);
  expect(
    rows
      .filter((row) => row.dropIndex === 1)
      .map(({ userIndex, station, x, isEdge }) => [userIndex, station, x, isEdge]),
  ).toEqual([
    [2, 0, -10, 1],
    [0, 1, 90, 0],
    [1, 2, 0, 0],
  ]);
  expect(summary.association).toEqual({ users: 3, unpaired: 0 });
});

test("demand points draw users in proportion to their weights", () => {
  const plan = planAt([
    [-100, 0],
    [100, 0],
    [0, 500],
  ]);
  const demand = { points: Float64Array.of(-90, 0, 90, 0, 0, 480), weights: Float64Array.of(1, 0, 3) };
  const drops = seen(plan, { drops: 500, users: { demand } }, (users) =>
    [0, 1, 2].map((station) => users.countInCell(station)),
  );
  expectAgreement(estimate(drops.map((counts) => counts[0])), 30);
  expect(mean(drops.map((counts) => counts[1]))).toBe(0);
  expect(new Set(drops.map(sum))).toEqual(new Set([120]));
});

test.each([0, 1, 2])("a layout of %d stations serves whom it can", (stations) => {
  const layout = { kind: "poisson", density: 1, width: 1000, height: 1000, margin: 0, wrapAround: false };
  const topology = {
    ...generateTopology(layout, new Random(1, 0, "topology")),
    stations: Float64Array.of(100, 100, 700, 500).slice(0, 2 * stations),
  };
  const schemes = ["coloring", "dynamic", "static", "uncoordinated", "balanced"];
  for (const options of [{}, { slots: 4, radio: { fading: "explicit", scheduler: "fair" } }]) {
    const served = run(planOf(topology), options, schemes).map(({ summary }) => Math.round(summary.users));
    expect(served).toEqual(schemes.map(() => stations));
  }
});
