import { Random } from "@chromacell/random";
import { describe, expect, test } from "vitest";
import { NrLink } from "../src/links/nr-link.ts";
import { NR_STEPS } from "../src/links/nr-table.ts";
import { estimate, expectAgreement, mean, planAt, run, schemeOf, sum } from "./support.ts";

const fromDb = (db) => 10 ** (db / 10);
const stepAt = (sinr) => NR_STEPS.findLast(([db]) => fromDb(db) <= sinr)?.[1] ?? 0;

describe("one user's blocks", () => {
  const turn = (time, sinrDb, expectedDb, rest) => ({
    ...{ time, layers: 1, share: 1, backlog: Infinity },
    ...{ sinr: fromDb(sinrDb), expectedSinr: fromDb(expectedDb), ...rest },
  });

  test("take the highest modulation that the expected SINR reaches, on every layer, less the overhead", () => {
    expect(new NrLink(4).send(turn(0, 30, 10, { layers: 2, share: 0.5 }))).toBe(2.5703);
    expect(new NrLink(4).send(turn(0, 60, 50))).toBe(7.4062);
    expect(new NrLink(4).send(turn(0, 0, -30))).toBe(0.2344);
  });

  test("are sent again when due, with their SINRs added, while new ones go in between", () => {
    const link = new NrLink(4);
    // The first needs 9.36 dB, and three times 5 dB is 9.8. The others follow the offset from 1 dB down.
    const sinrs = [5, 11, 11, 11, 5, 11, 11, 11, 5];
    const received = sinrs.map((sinrDb, time) => link.send(turn(time, sinrDb, 10)));
    expect(received).toEqual([0, 2.4062, 2.4062, 2.4062, 0, 2.4062, 2.5703, 2.5703, 2.5703]);
    expect(link.offset).toBeCloseTo(-1 + 6 / 9, 9);
  });

  test("are given up after four transmissions", () => {
    // The lowest modulation needs -4.57 dB, which is 6.02 dB over -10.59.
    const firstSuccess = (sinrDb) => {
      const link = new NrLink(1);
      return Array.from({ length: 12 }, (_, time) => link.send(turn(time, sinrDb, -20))).findIndex(
        (size) => size > 0,
      );
    };
    expect([-10.5, -10.7].map(firstSuccess)).toEqual([3, -1]);
  });

  test("gain only half of the capacity when sent again on one layer of two", () => {
    const again = (sinrDb) => {
      const link = new NrLink(1);
      link.send(turn(0, -100, 10, { layers: 2 }));
      return link.send(turn(1, sinrDb, 10));
    };
    // (1 + 9.36 dB)² − 1 is 19.63 dB.
    expect([19.5, 19.7].map(again)).toEqual([0, 2 * 2.5703]);
  });

  test.each([-6, 0, 6])("fail a tenth of the time when the expected SINR is off by %d dB", (bias) => {
    const random = new Random(1, 0, "test");
    const link = new NrLink(Infinity);
    const sizes = Array.from({ length: 2500 }, (_, time) =>
      link.send(turn(time, 12 + 2 * random.normal(), 12 + bias)),
    );
    expect(mean(sizes.slice(500).map((size) => Number(size === 0)))).toBeCloseTo(0.1, 2);
  });

  test("follow the user's reports from the second on, where its receiver does better than expected", () => {
    const link = new NrLink(4);
    const sizes = [0, 1].map((time) => link.send(turn(time, 18, 10)));
    expect(sizes).toEqual([10, 17 + 1 / 9].map((db) => stepAt(fromDb(db))));
  });

  test("learn nothing from a SINR of 0 or an unbounded one", () => {
    const link = new NrLink(Infinity);
    link.send(turn(0, Infinity, Infinity));
    link.send(turn(1, -Infinity, -30));
    expect(link.send(turn(2, 10, 10))).toBe(2.5703);
  });

  test("leave the outer loop where it is at the table's ends", () => {
    const [high, low] = [new NrLink(1), new NrLink(1)];
    for (let time = 0; time < 100; time++) [high.send(turn(time, 40, 40)), low.send(turn(time, -30, -30))];
    expect([high.offset, low.offset]).toEqual([0, 0]);
  });

  test("carry no bit twice, and go with a file that is dropped", () => {
    const link = new NrLink(4);
    expect(link.send(turn(0, 0, 10, { backlog: 3 }))).toBe(0);
    expect(link.readyAt(3)).toBe(0);
    expect(link.send(turn(1, 30, 10, { backlog: 3 }))).toBeCloseTo(3 - 2.5703, 5);
    expect([link.readyAt(2.5703), link.send(turn(2, 30, 10, { backlog: 2.5703 }))]).toEqual([4, 0]);
    expect(link.send(turn(4, 30, 10, { backlog: 1 }))).toBeCloseTo(1, 5);
  });
});

const NR = { fading: "explicit", rate: "nr", antennas: 4, interference: "active" };
const at = (...points) => ({ demand: { points: Float64Array.from(points) } });

test("a station that knows all gets the table's rate or the next, and loses the overhead", () => {
  const rowsWith = (radio) =>
    run(
      planAt([[0, 0]]),
      { drops: 1, slots: 2000, users: at(100, 0), radio: { ...NR, snrDb: 85, ...radio } },
      ["uncoordinated"],
    )[0].rows;
  const [rows, less, table] = [{}, { overhead: 0.25 }, { rate: NR_STEPS, overhead: 0.25 }].map(rowsWith);
  expect(rows[0].rate).toBeCloseTo(stepAt(rows[0].sinr), 5);
  expectAgreement(estimate(rows.map((row) => Number(row.rate === 0))), 1 / 11);
  const [total, lessTotal, tableTotal] = [rows, less, table].map((found) =>
    sum(found.map((row) => row.rate)),
  );
  expect(lessTotal / total).toBeCloseTo(0.75, 5);
  expect(tableTotal / sum(rows.map((row) => stepAt(row.sinr)))).toBeCloseTo(0.75, 5);
  // A failure costs a slot, and one in eleven slots is one.
  expect(lessTotal / tableTotal).toBeCloseTo(10 / 11, 1);
});

test("interference that comes and goes between reports costs more than the same amount in long spells", () => {
  const rateWith = (spell, rate) => {
    const scheme = schemeOf((slot) => {
      slot.serve(0, "cell");
      if (Math.floor(slot.time / spell) % 2) slot.serve(1, "cell");
    });
    const options = { drops: 1, slots: 1000, users: at(-20, 0, 100, 0), radio: { ...NR, rate } };
    const [{ rows }] = run(
      planAt([
        [-100, 0],
        [100, 10],
      ]),
      options,
      [scheme],
    );
    return mean(rows.filter((row) => row.station === 0).map((row) => row.rate));
  };
  expect(rateWith(5, "nr")).toBeLessThan(0.85 * rateWith(250, "nr"));
  expect(rateWith(5, NR_STEPS) / rateWith(250, NR_STEPS)).toBeCloseTo(1, 1);
});

test("a file of one block takes 1, 5, 9 or 13 slots, and its station is silent in between", () => {
  const traffic = {
    model: "ftp3",
    offeredMbps: 0.0008,
    fileMb: 1e-4,
    fileSizes: "fixed",
    timeout: 1,
    warmup: 0,
    seconds: 400,
    bandwidthMhz: 20,
  };
  const options = { drops: 1, traffic, users: at(100, 0), radio: { ...NR, snrDb: 90, csiError: 0.5 } };
  const [{ files, summary }] = run(planAt([[0, 0]]), options, ["uncoordinated"]);
  const slots = files.map((file) => Math.round(1000 * file.seconds));
  const transmissions = slots.map((count) => (count + 3) / 4);
  expect(mean(transmissions.map((count) => Number(Number.isInteger(count))))).toBeGreaterThan(0.99);
  expect(mean(slots.map((count) => Number(count > 1)))).toBeCloseTo(0.1, 1);
  expect((1000 * summary.traffic.busySeconds) / sum(transmissions)).toBeCloseTo(1, 2);
  expect(summary.traffic.servedMegabits / summary.traffic.offeredMegabits).toBeCloseTo(1, 5);
});

test.each(["random", "fair", "adaptive"])(
  "under overload, with layers and the scheduler %s, no bit is made up",
  (scheduler) => {
    const traffic = {
      model: "ftp3",
      offeredMbps: 12,
      fileMb: 0.002,
      fileSizes: "exponential",
      timeout: 0.012,
      warmup: 0,
      seconds: 0.4,
      bandwidthMhz: 2,
    };
    const radio = { ...NR, scheduler, precoder: "regularized", usersPerSlot: 3, layers: 2, csiError: 0.2 };
    const options = { drops: 1, traffic, users: { perStation: 3, antennas: 2 }, radio };
    for (const { files, summary } of run(
      planAt(
        [
          [-100, 0],
          [100, 0],
        ],
        200,
      ),
      options,
      ["uncoordinated", "user-centric"],
    )) {
      const { dropped, offeredMegabits, servedMegabits } = summary.traffic;
      expect(dropped).toBeGreaterThan(0);
      expect(dropped).toBeLessThan(files.length / 2);
      expect(servedMegabits).toBeLessThan(offeredMegabits);
      expect(servedMegabits).toBeGreaterThan(offeredMegabits / 2);
    }
  },
);
