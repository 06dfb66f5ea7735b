import { campaignFrom } from "@chromacell/campaign";
import { Random } from "@chromacell/random";
import { describe, expect, it } from "vitest";
import { Backlog } from "../src/backlog.ts";
import { windowOf } from "../src/order-batches.ts";
import { judge } from "../src/precision.ts";

const DROPS = 4;
const base = await campaignFrom({ name: "b", trials: { replicates: 90, drops: DROPS } });
const emptyLedger = { spans: () => [], stoppedAt: () => undefined };

function drain(backlog, runners = 1) {
  const orders = [];
  for (let batch = backlog.take(runners); batch; batch = backlog.take(runners)) orders.push(batch.order);
  return orders;
}

describe("the backlog", () => {
  it("orders each summary and each drop's rows that a ledger lacks, once, and nothing else", () => {
    const random = new Random(1, 0, "ledgers");
    for (let trial = 0; trial < 100; trial++) {
      const schemes = base.schemes.map((one, i) =>
        i === 3 ? { ...one, module: { hash: "abcdef01" } } : one,
      );
      const campaign = { ...base, schemes, rowDrops: [0, Infinity, random.below(400)][trial % 3] };
      const spans = new Map();
      const lacking = [];
      for (const { scheme } of schemes) {
        const own = [];
        for (let from = random.below(9); from < 100; from = own.at(-1).to + random.below(2) * random.below(9))
          own.push({ from, to: from + 1 + random.below(30), rowDrops: random.below(DROPS + 1) });
        spans.set(scheme.name, own);
        for (let replicate = 0; replicate < 90; replicate++) {
          const kept = own.find(({ from, to }) => from <= replicate && replicate < to)?.rowDrops;
          const wanted = [0, 1, 2, 3].filter((drop) => replicate * DROPS + drop < campaign.rowDrops).length;
          if (kept === undefined || kept < wanted) lacking.push(`${scheme.name} ${replicate} ${kept ?? 0}`);
        }
      }
      const ledger = { ...emptyLedger, spans: (_, scheme) => spans.get(scheme) };
      const orders = drain(new Backlog(campaign, ledger, () => Infinity), 1 + (trial % 4));
      const ordered = orders.flatMap(({ from, to, schemes }) =>
        schemes.flatMap(({ name, rowsFrom }) =>
          Array.from({ length: to - from }, (_, i) => `${name} ${from + i} ${rowsFrom}`),
        ),
      );
      expect(ordered.sort()).toEqual(lacking.sort());
      for (const { module, schemes } of orders)
        for (const { name } of schemes) expect(name === "uncoordinated").toBe(module !== undefined);
    }
  });

  it("orders no further than a point's horizon, and goes on when that moves", () => {
    let horizon = 16;
    const backlog = new Backlog(base, emptyLedger, () => horizon);
    expect(drain(backlog).at(-1).to).toBe(16);
    horizon = 40;
    const more = drain(backlog);
    expect([more[0].from, more.at(-1).to]).toEqual([16, 40]);
  });

  it("starts with one replicate, and doubles up to the full size", () => {
    const campaign = { ...base, replicates: 1000, rowDrops: 0 };
    const sizes = drain(new Backlog(campaign, emptyLedger, () => Infinity)).map(({ from, to }) => to - from);
    expect(sizes.slice(0, 5)).toEqual([1, 2, 4, 8, 16]);
    expect(sizes[10]).toBeGreaterThan(16);
    expect(sizes[11]).toBe(sizes[10]);
  });

  it("looks at one point to give the first batch of 10,000", () => {
    const points = Array.from({ length: 10_000 }, (_, i) => ({ ...base.points[0], id: `${i}` }));
    const asked = new Set();
    const ledger = { ...emptyLedger, spans: (id) => asked.add(id) && [] };
    new Backlog({ ...base, points }, ledger, () => Infinity).take(8);
    expect([...asked]).toEqual(["0"]);
  });
});

describe("the window", () => {
  it("keeps every runner busy, however many runs share them", () => {
    for (const rivals of [1, 2, 7])
      for (const seconds of [0.5, 600])
        expect(rivals * windowOf(100, rivals, seconds)).toBeGreaterThanOrEqual(100);
  });

  it("leaves a rival half the runners when its own batches are long", () => {
    expect(windowOf(100, 2, 600)).toBe(50);
  });
});

describe("the stopping rule", () => {
  const alternating = (length, swing) => Array.from({ length }, (_, i) => 10 + (i % 2 ? swing : -swing));

  it("stops at the first count whose interval is narrow enough, whatever comes after", () => {
    // At an even n the relative interval is t(n - 1) / (10 sqrt(n - 1)): 0.03798 at 30, and 0.03663 at 32. At 31 it is 0.03739.
    expect(judge([alternating(200, 1)], 0.037)).toEqual({ stop: 32 });
    expect(judge([[...alternating(32, 1), 1e6]], 0.037)).toEqual({ stop: 32 });
  });

  it("waits for the widest scheme, and for at least ten replicates", () => {
    expect(judge([alternating(200, 0), alternating(200, 1)], 0.037)).toEqual({ stop: 32 });
    expect(judge([alternating(200, 0)], 0.037)).toEqual({ stop: 10 });
  });

  it("orders about as far ahead as the interval's width suggests, and at most four times what it has", () => {
    expect(judge([alternating(16, 1)], 0.037).horizon).toBe(38);
    expect(judge([alternating(16, 1)], 0.001).horizon).toBe(64);
    expect(judge([Array(16).fill(0)], 0.01).horizon).toBe(64);
  });
});
