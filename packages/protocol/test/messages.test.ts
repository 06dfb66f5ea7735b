import { campaignFrom } from "@chromacell/campaign";
import { generateTopology } from "@chromacell/geometry";
import { buildPlan, patternStats } from "@chromacell/patterns";
import { Random } from "@chromacell/random";
import * as Either from "effect/Either";
import { describe, expect, it } from "vitest";
import { packFrame, unpackFrame } from "../src/frame.ts";
import { OrderMessage, PatternsMessage, Rate, ResultMessage } from "../src/index.ts";

const { setup } = (
  await campaignFrom({ name: "m", layout: { rows: 4, columns: 4 }, radio: { snrDb: "inf" } })
).points[0];
const schemes = [{ name: "coloring", rowsFrom: 0, isNew: true }];
const piece = { pointId: "0123456789abcdef", setup, from: 3, to: 4, schemes };
const order = {
  pieces: [piece],
  rowDrops: Infinity,
  output: "parquet",
  deadlineSeconds: 2,
  progressSeconds: 1,
};
const orderWith = (change) => ({ ...order, pieces: [{ ...piece, ...change }] });
const plan = buildPlan(
  generateTopology(setup.layout, new Random(1, 3, "t")),
  setup.patterns,
  new Random(1, 3, "p"),
);
const patterns = { order, plans: [[{ plan, stats: patternStats(plan) }]] };
const faultOf = (codec, body) => Either.getOrThrow(Either.flip(codec.decode(body)));

describe("a frame", () => {
  const value = {
    a: [0.1, -Infinity, "ü", null],
    f: Float64Array.of(Math.PI),
    b: Uint8Array.of(1, 2, 3),
    i: Int32Array.of(-1),
  };

  it("gives back numbers, infinities and typed arrays, wherever its bytes lie", () => {
    const frame = packFrame(value);
    expect(unpackFrame(frame)).toEqual(value);
    expect(unpackFrame(Uint8Array.of(0, ...frame).subarray(1))).toEqual(value);
  });

  it("stores an array that occurs twice once, and reads it without a copy", () => {
    const shared = new Float64Array(1000);
    const frame = packFrame([shared, shared]);
    expect(frame.length).toBeLessThan(8100);
    expect(unpackFrame(frame)[1].buffer).toBe(frame.buffer);
  });

  it("reads nothing outside itself, though its buffer goes on", () => {
    const frame = packFrame(new Float64Array(10));
    expect(() => unpackFrame(frame.subarray(0, -8))).toThrow("outside its frame");
  });
});

describe("a message", () => {
  it("arrives as it was sent", () => {
    expect(PatternsMessage.decode(PatternsMessage.encode(patterns))).toEqual(Either.right(patterns));
  });

  it("of another protocol or model version is refused by that name", () => {
    const sent = (versions) => packFrame({ ...unpackFrame(OrderMessage.encode(order)), ...versions });
    expect(faultOf(OrderMessage, sent({ protocol: 7 }))).toMatch(/^it has protocol version 7, not \d+$/);
    expect(faultOf(OrderMessage, sent({ model: 99 }))).toMatch(/^it has model version 99, not \d+$/);
  });

  it("with a parameter that this version does not know is refused, and not run without it", () => {
    const newer = orderWith({ setup: { ...setup, radio: { ...setup.radio, tilt: 5 } } });
    expect(faultOf(OrderMessage, OrderMessage.encode(newer))).toMatch(/^pieces.0.setup.radio.tilt: /);
  });

  it("cannot name a file, for sites or for a scheme", () => {
    const sites = orderWith({ setup: { ...setup, layout: { kind: "sites", file: "sites.csv" } } });
    expect(faultOf(OrderMessage, OrderMessage.encode(sites))).toMatch(/^pieces.0.setup.layout/);
    expect(faultOf(OrderMessage, OrderMessage.encode({ ...order, module: "./scheme.mjs" }))).toMatch(
      /^module/,
    );
  });

  it.each([
    ["too short an array", { coloring: { ...plan.coloring, mates: plan.coloring.mates.subarray(1) } }],
    ["an array of the wrong type", { graph: { ...plan.graph, pairs: Float64Array.from(plan.graph.pairs) } }],
    ["regions that are cut short", { regions: { ...plan.regions, vertices: new Float64Array(2) } }],
  ])("with %s in its plan is refused", (_, change) => {
    const body = PatternsMessage.encode({
      order,
      plans: [[{ ...patterns.plans[0][0], plan: { ...plan, ...change } }]],
    });
    expect(faultOf(PatternsMessage, body)).toMatch(/^plans.0.0.plan: not a plan/);
  });

  it("cannot steer a part out of its run's staging folder", () => {
    const part = {
      kind: "part",
      execution: "0123456789abcdef",
      part: 0,
      table: "ledger",
      bytes: Uint8Array.of(1),
      offset: 0,
    };
    expect(ResultMessage.decode(ResultMessage.encode(part))).toEqual(Either.right(part));
    expect(faultOf(ResultMessage, ResultMessage.encode({ ...part, execution: "../../x" }))).toMatch(
      /^execution/,
    );
    expect(faultOf(ResultMessage, ResultMessage.encode({ ...part, table: "../x" }))).toMatch(/^table/);
  });

  it("with fewer plans than replicates is refused", () => {
    const body = PatternsMessage.encode({ ...patterns, order: orderWith({ to: 5 }) });
    expect(faultOf(PatternsMessage, body)).toMatch(/one topology for each replicate/);
  });

  it("that is cut short or scrambled gives a reason, and never throws", () => {
    const random = new Random(1, 0, "fuzz");
    const body = PatternsMessage.encode(patterns);
    for (let i = 0; i < 200; i++) {
      const cut = body.slice(0, random.below(body.length - 8));
      expect(faultOf(PatternsMessage, cut)).toMatch(/\w/);
      for (let flips = 0; flips < 3; flips++) cut[random.below(400)] = random.below(256);
      expect(faultOf(ResultMessage, cut)).toMatch(/\w/);
    }
  });
});

describe("a rate", () => {
  it("is unknown at first, and then follows the last ten seconds or so", () => {
    const rate = new Rate();
    rate.record(0, 0);
    expect(rate.perSecond(10)).toBe(0);
    for (let second = 1; second <= 60; second++)
      rate.record(second <= 30 ? 100 * second : 3000 + 5 * (second - 30), 1000 * second);
    expect(rate.perSecond(60_000)).toBeCloseTo(5);
  });
});
