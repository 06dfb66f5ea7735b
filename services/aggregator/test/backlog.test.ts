import { campaignFrom } from "@chromacell/campaign";
import { Random } from "@chromacell/random";
import { describe, expect, it } from "vitest";
import { backlogsOf, guessedSeconds, splitTasks } from "../src/backlog.ts";
import { limitsOf, timingOf } from "../src/batch-limits.ts";
import { guessCost } from "../src/cost.ts";
import { windowOf } from "../src/lane.ts";
import { judge as judgeRatios } from "../src/precision.ts";

const DROPS = 4;
const base = await campaignFrom({ name: "b", trials: { replicates: 90, drops: DROPS } });
const emptyLedger = { spans: () => [], stoppedAt: () => undefined };

const LIMITS = { seconds: 0.01, rows: Infinity, stations: Infinity };
const backlogOf = (campaign, horizon = () => Infinity) => backlogsOf(campaign, emptyLedger, horizon)[0];
const replicatesOf = ({ tasks }) => tasks.reduce((sum, { from, to }) => sum + to - from, 0);

function drain(backlog, limits = () => LIMITS) {
  const batches = [];
  while (!backlog.isEmpty()) batches.push(backlog.take(limits()));
  return batches;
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
          if (kept === undefined || kept < wanted) lacking.push(`${scheme.name} ${replicate} ${kept}`);
        }
      }
      const ledger = { ...emptyLedger, spans: (_, scheme) => spans.get(scheme) };
      const ordered = [];
      for (const backlog of backlogsOf(campaign, ledger, () => Infinity))
        while (!backlog.isEmpty()) {
          // A runner's deadline cuts some batches short.
          const batch = backlog.take(LIMITS);
          const [done, rest] = splitTasks(batch.tasks, 1 + random.below(2 * replicatesOf(batch)));
          for (const task of rest) backlog.putBack(task);
          for (const { from, to, schemes } of done)
            for (const { name, rowsFrom, isNew } of schemes) {
              expect(name === "uncoordinated").toBe(backlog.module !== undefined);
              for (let at = from; at < to; at++)
                ordered.push(`${name} ${at} ${isNew ? undefined : rowsFrom}`);
            }
        }
      expect(ordered.sort()).toEqual(lacking.sort());
    }
  });

  it("orders no further than a point's horizon, and goes on when that moves", () => {
    let horizon = 16;
    const backlog = backlogOf(base, () => horizon);
    expect(drain(backlog).at(-1).tasks[0].to).toBe(16);
    horizon = 40;
    backlog.wake(base.points[0]);
    const more = drain(backlog);
    expect([more[0].tasks[0].from, more.at(-1).tasks[0].to]).toEqual([16, 40]);
  });

  it("fills a batch with many small points", () => {
    const points = Array.from({ length: 10_000 }, (_, i) => ({ ...base.points[0], id: `${i}` }));
    const batches = drain(backlogOf({ ...base, points, replicates: 1 }), () => ({ ...LIMITS, seconds: 0.2 }));
    expect(batches.flatMap(({ tasks }) => tasks.map(({ point }) => point.id))).toEqual(
      points.map(({ id }) => id),
    );
    for (const { tasks } of batches.slice(0, -1)) expect(guessedSeconds(tasks)).toBeCloseTo(0.2, 2);
  });

  it("sizes batches by what earlier ones really took", () => {
    const backlog = backlogOf({ ...base, replicates: 1e6 });
    const limits = { ...LIMITS, seconds: 4 };
    const first = backlog.take(limits);
    backlog.correction.learn(guessedSeconds(first.tasks), 40, base.points[0]);
    expect(replicatesOf(first) / replicatesOf(backlog.take(limits))).toBeCloseTo(10, 1);
  });

  it("gives a thousand runners batches of seconds, which shrink toward the end", () => {
    const backlog = backlogOf({ ...base, replicates: 1e8, rowDrops: 0 });
    const situation = { route: "direct", isFolder: true, runners: 1000, isMeasured: true };
    const limits = () => limitsOf({ ...situation, secondsLeft: backlog.secondsLeft() });
    expect(timingOf(limits(), 1000).deadlineSeconds).toBeLessThan(15);
    const seconds = drain(backlog, limits).map(({ tasks }) => guessedSeconds(tasks));
    expect(seconds[0]).toBeCloseTo(8, 1);
    expect(Math.max(...seconds.slice(-1000))).toBeLessThan(0.11);
  });
});

describe("the cost model", () => {
  const secondsOf = async (definition, scheme) =>
    guessCost((await campaignFrom({ name: "c", ...definition })).points[0].setup, [scheme]).seconds;

  it("grows with the survey of balanced", async () => {
    const [short, long] = await Promise.all(
      [200, 2000].map((surveyUsers) => secondsOf({ patterns: { surveyUsers } }, "balanced")),
    );
    expect(long / short).toBeGreaterThan(4);
  });

  it("counts every user's path loss to every station under 3GPP", async () => {
    const urban = (rows) => ({
      layout: { rows, columns: rows },
      radio: { propagation: "uma", farField: "exact" },
    });
    const [small, large] = await Promise.all([20, 40].map((rows) => secondsOf(urban(rows), "uncoordinated")));
    expect(large / small).toBeCloseTo(16, 0);
  });
});

describe("the window", () => {
  it("keeps every runner busy, however many runs share them", () => {
    for (const rivals of [1, 2, 7])
      for (const seconds of [0.5, 600])
        expect(
          rivals * windowOf({ route: "direct", runners: 100, batchSeconds: seconds }, rivals),
        ).toBeGreaterThanOrEqual(100);
  });

  it("leaves a rival half the runners when its own batches are long", () => {
    expect(windowOf({ route: "apart", runners: 100, batchSeconds: 600 }, 2)).toBe(50);
  });
});

describe("the stopping rule", () => {
  const judge = (series, precision) =>
    judgeRatios(
      series.map((sums) => ({ sums, weights: sums.map(() => 1) })),
      precision,
    );
  const alternating = (length, swing) => Array.from({ length }, (_, i) => 10 + (i % 2 ? swing : -swing));

  it("stops at the first count whose interval is narrow enough, whatever comes after", () => {
    // At an even n the relative interval is t(n - 1) / (10 sqrt(n - 1)): 0.03798 at 30, and 0.03663 at 32. At 31 it is 0.03739.
    expect(judge([alternating(200, 1)], 0.037)).toEqual({ stop: 32 });
    expect(judge([[...alternating(32, 1), 1e6]], 0.037)).toEqual({ stop: 32 });
  });

  it("judges a ratio by how the sums stray from their weights", () => {
    const sums = alternating(200, 5);
    expect(judgeRatios([{ sums, weights: sums.map((sum) => sum / 3) }], 0.001)).toEqual({ stop: 10 });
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
