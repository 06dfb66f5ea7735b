import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { builtInSchemes, checkScheme, findLoad } from "../src/index.ts";
import { Queues } from "../src/traffic/queues.ts";
import { gridPlan, mean, run, schemeOf, sum, trialOf } from "./support.ts";
import { expectReference, REFERENCE } from "./traffic-reference.ts";

const TRAFFIC = {
  offeredMbps: 20,
  model: "ftp3",
  fileMb: 0.1,
  fileSizes: "fixed",
  timeout: 0.5,
  warmup: 0.2,
  seconds: 0.3,
  bandwidthMhz: 20,
};
const small = gridPlan({ rows: 3, columns: 3, margin: 100 });
const withTraffic = ({ traffic, radio, users, ...rest } = {}) => ({
  drops: 2,
  ...rest,
  traffic: { ...TRAFFIC, ...traffic },
  users: { perStation: 5, ...users },
  radio: { interference: "active", ...radio },
});

test("every bit that arrives is sent, dropped or still queued, and each user's files end in order", () => {
  const step = fc.record({ user: fc.nat(2), arrives: fc.nat(40), room: fc.nat(30) });
  const property = fc.property(
    fc.array(step, { maxLength: 60 }),
    fc.integer({ min: 1, max: 12 }),
    (steps, timeout) => {
      const [files, ended, waiting] = [[], [], new Set()];
      const backlog = { add: (user) => waiting.add(user), remove: (user) => waiting.delete(user) };
      const queues = new Queues(3, backlog, (file, end) =>
        ended.push({ ...file, delay: end - file.arrival }),
      );
      let sent = 0;
      for (const [slot, { user, arrives, room }] of steps.entries()) {
        queues.dropLate(slot, timeout);
        if (arrives > 0)
          files.push({ index: slot, user, arrival: slot, bits: arrives, left: arrives, isOver: false });
        if (arrives > 0) queues.add(files.at(-1));
        const queued = sum(
          files.filter((file) => !file.isOver && file.user === slot % 3).map((file) => file.left),
        );
        expect(queues.send(slot % 3, room, slot)).toBe(Math.min(room, queued));
        sent += Math.min(room, queued);
        expect(waiting).toEqual(new Set(files.filter((file) => !file.isOver).map((file) => file.user)));
      }
      expect(sent + sum(files.map((file) => file.left))).toBe(sum(files.map((file) => file.bits)));
      for (const { left, delay } of ended) expect(left > 0 ? delay === timeout : delay <= timeout).toBe(true);
      for (const user of [0, 1, 2]) {
        const own = (list) =>
          list.filter((file) => file.user === user && file.isOver).map((file) => file.index);
        expect(own(ended)).toEqual(own(files));
      }
    },
  );
  fc.assert(property, { seed: 1 });
});

describe.each(["ftp3", "ftp1"])("under %s", (model) => {
  test.each([
    ["random picks", {}],
    [
      "the fair rule",
      { scheduler: "fair", usersPerSlot: 2, antennas: 4, pilots: { coherence: 500, mmse: 0.1 } },
    ],
    [
      "the adaptive radio",
      { scheduler: "adaptive", precoder: "regularized", fading: "explicit", usersPerSlot: 3 },
    ],
  ])("with %s, all schemes meet the same files, and follow each to its end", (_name, radio) => {
    const schemes = [...builtInSchemes.keys()].filter((name) => name !== "cosited");
    const results = run(small, withTraffic({ radio, traffic: { model, fileSizes: "exponential" } }), schemes);
    const arrivals = ({ files }) =>
      files
        .map(({ dropIndex, fileIndex, userIndex, arrival, sizeMb }) =>
          String([dropIndex, fileIndex, userIndex, arrival, sizeMb]),
        )
        .sort();
    expect(results[0].files.length).toBeGreaterThan(30);
    for (const { files, rows, summary } of results) {
      expect(arrivals({ files })).toEqual(arrivals(results[0]));
      expect(rows).toEqual([]);
      expect(files.filter(({ arrival }) => arrival < 0.2 || arrival >= 0.5)).toEqual([]);
      for (const { mbps, sizeMb, seconds, isDropped } of files)
        expect(mbps).toBeCloseTo(isDropped ? 0 : (8 * sizeMb) / seconds, 3);
      expect(summary.traffic.files).toBe(files.length);
      expect(summary.traffic.mbps / sum(files.map((file) => file.mbps))).toBeCloseTo(1, 5);
      expect(summary.traffic.dropped + sum([...summary.traffic.counts])).toBe(files.length);
    }
    const users = new Set(results[0].files.map(({ dropIndex, userIndex }) => `${dropIndex} ${userIndex}`));
    expect(users.size === results[0].files.length).toBe(model === "ftp1");
  });
});

test("the kernel's pairing under traffic is that of the schemes' definitions", () => {
  const names = ["dynamic", "static", "coloring"];
  const defined = names.map((name) => checkScheme({ ...builtInSchemes.get(name) }, "copy.mjs"));
  expect(run(small, withTraffic(), defined)).toEqual(run(small, withTraffic(), names));
});

test("a module sees only the users who have data, and their queues", () => {
  let [seen, longest] = [0, 0];
  const schedule = (slot) => {
    const { users } = slot;
    const all = [...new Array(45).keys()];
    const withData = all.filter((user) => slot.bitsLeft(user) > 0);
    const cells = [...new Array(9).keys()];
    expect(cells.flatMap((station) => users.inCell(station)).sort((a, b) => a - b)).toEqual(withData);
    expect(sum([...users.count])).toBe(withData.length);
    seen += withData.length;
    longest = Math.max(longest, ...all.map((user) => slot.waited(user)));
    // Station 0 never serves, and the others name users with no data too.
    for (const station of cells.slice(1))
      slot.serve(
        station,
        all.filter((user) => users.strongest(user, 0) === station),
      );
  };
  const [{ summary }] = run(small, withTraffic({ drops: 1, traffic: { timeout: 0.1 } }), [
    schemeOf(schedule),
  ]);
  expect(seen).toBeGreaterThan(1000);
  expect(longest).toBe(99);
  expect(summary.traffic.busySeconds / summary.traffic.stationSeconds).toBeLessThan(0.5);
});

test("the slots of a frame with unequal shares come round as often as those say", () => {
  const indices = [];
  const schedule = (slot) => indices.push(slot.index);
  run(small, withTraffic({ drops: 1 }), [schemeOf(schedule, [0.7, 0.1, 0.2])], false);
  for (const [index, share] of [0.7, 0.1, 0.2].entries())
    expect(mean(indices.map((one) => Number(one === index)))).toBeCloseTo(share, 2);
});

test.each(["random", "fair"])(
  "a saturating load gives the long run's throughput under %s picks",
  (scheduler) => {
    const plan = gridPlan({ rows: 3, columns: 3, margin: 0 });
    const options = withTraffic({
      drops: 3,
      radio: { scheduler },
      traffic: { offeredMbps: 2000, seconds: 1, timeout: 0.2 },
    });
    const [{ traffic, sumThroughput }] = run(plan, options, ["dynamic"], false).map(({ summary }) => summary);
    const [{ summary: longRun }] = run(
      plan,
      { ...options, traffic: undefined, slots: 1000 },
      ["dynamic"],
      false,
    );
    expect(sumThroughput / longRun.sumThroughput).toBeCloseTo(1, 1.5);
    expect(traffic.servedMegabits / (3 * 20) / longRun.sumThroughput).toBeCloseTo(1, 1.5);
    expect(traffic.dropped / traffic.files).toBeGreaterThan(0.5);
  },
);

test("NumPy is matched at half load", () => {
  expectReference(REFERENCE[1], "user-centric", 5);
});

describe("the search for a load", () => {
  const plan = gridPlan({ rows: 3, columns: 3, wrapAround: true, margin: 0 });
  const optionsAt = (utilization, users) =>
    withTraffic({ drops: 1, users, traffic: { offeredMbps: undefined, utilization, seconds: 1 } });
  const loadFor = (options) => {
    const search = findLoad(trialOf(options), { sites: plan.topology });
    for (let step = search.next(); ; step = search.next()) if (step.done) return step.value;
  };

  test.each([0.1, 0.5, 0.85])("meets a utilisation of %s on drops that it has not seen", (utilization) => {
    const options = optionsAt(utilization, { perStation: 10 });
    const traffic = { ...options.traffic, offeredMbps: loadFor(options) };
    const [{ summary }] = run(
      plan,
      { ...options, traffic, replicate: 1000, drops: 80 },
      ["uncoordinated"],
      false,
    );
    const { busySeconds, stationSeconds } = summary.traffic;
    expect(Math.abs(busySeconds / stationSeconds - utilization)).toBeLessThan(0.02);
  });

  test("says so if too many stations have no user", () => {
    expect(() => loadFor(optionsAt(0.9, { perStation: 1 }))).toThrow(/No load keeps uncoordinated 90% busy/);
  });
});

test.each(["ftp3", "ftp1"])(
  "under %s each cell is offered its own share of the load, wherever the users are",
  (model) => {
    // Nine users stand beside the first station for each one beside the second or the third.
    const points = small.topology.stations.slice(0, 6).map((at) => at + 5);
    const cells = Float64Array.of(1, 3, 0, 0, 0, 0, 0, 0, 0);
    const demand = { points, weights: Float64Array.of(9, 1, 1), cells };
    const setting = withTraffic({
      traffic: { model, offeredMbps: 4, seconds: 10 },
      users: { perStation: 20, demand },
    });
    const [{ summary }] = run(small, setting, ["uncoordinated"], false);
    const { servedMegabits, busySeconds } = summary.traffic.byStation;
    // The nine stations' 36 Mbit/s are 225 files in the first cell over both drops, and 675 in the second.
    for (const [station, mbps] of [9, 27].entries())
      expect(Math.abs(servedMegabits[station] / 20 / mbps - 1)).toBeLessThan(4 / Math.sqrt(25 * mbps));
    expect([...busySeconds.subarray(2)]).toEqual(Array(7).fill(0));
  },
);
