import { THRESHOLD_COUNT } from "@chromacell/radio";
import { tableFromArrays, tableFromIPC, tableToIPC } from "apache-arrow";
import { describe, expect, it } from "vitest";
import { decodeRows, decodeSummaries, encodeRows, encodeSummaries } from "../src/index.ts";

const totals = (length, start) => {
  const column = (Type, step) => Type.from({ length }, (_, i) => start + step * i);
  return {
    dropIndex: column(Int32Array, 0),
    userIndex: column(Int32Array, 1),
    station: column(Int32Array, 2),
    x: column(Float64Array, 0.1),
    y: column(Float64Array, -0.1),
    isEdge: Uint8Array.from({ length }, (_, i) => i % 2),
    timeShare: column(Float64Array, 1 / 3),
    throughput: column(Float64Array, Math.PI),
  };
};

const summary = (replicate) => ({
  replicate,
  scheme: "färbung",
  edgeThroughput: 1 / 3,
  sumThroughput: 100 + replicate,
  users: 25,
  edgeUsers: 9,
  above: Float64Array.from({ length: THRESHOLD_COUNT }, (_, i) => replicate + 25 / (1 + i)),
  unboundedLinks: 0,
});
const longRun = {
  users: 9,
  edgeUsers: 3,
  unserved: 1,
  throughput: 4,
  edgeThroughput: 1,
  squaredThroughput: 2,
  firstBin: -70,
};
const summaries = [
  summary(0),
  {
    ...summary(1),
    association: { users: 9, unpaired: 2 },
    longRun: { ...longRun, counts: Float64Array.of(5, 0, 3) },
  },
  { ...summary(2), longRun: { ...longRun, counts: new Float64Array(0) } },
];

describe("rows", () => {
  const tables = [totals(3, 10), totals(5, 20)];

  it("come back as the tables that were sent", () => {
    expect(decodeRows("totals", encodeRows("totals", tables))).toEqual(tables);
  });

  it("are Arrow IPC to the reference implementation, a record batch for each table", () => {
    const read = tableFromIPC(encodeRows("totals", tables));
    expect(read.batches.map(({ numRows }) => numRows)).toEqual([3, 5]);
    for (const name in tables[0])
      expect([...read.getChild(name)]).toEqual(tables.flatMap((table) => [...table[name]]));
  });

  it("are read from the reference implementation, unless a column is missing or of another type", () => {
    const written = (table) => tableToIPC(tableFromArrays(table), "stream");
    expect(decodeRows("totals", written(tables[0]))).toEqual([tables[0]]);
    expect(() => decodeRows("totals", written({ ...tables[0], x: new Float32Array(3) }))).toThrow("column x");
    expect(() => decodeRows("rows", written(tables[0]))).toThrow("column slot");
  });
});

describe("summaries", () => {
  it("come back to the last digit, with or without their optional parts", () => {
    expect(decodeSummaries(encodeSummaries(summaries), 3)).toStrictEqual(summaries);
  });

  it("are Arrow IPC to the reference implementation", () => {
    const row = tableFromIPC(encodeSummaries(summaries)).get(1);
    expect([row.scheme, row.sumThroughput, row.association.unpaired]).toEqual(["färbung", 101, 2]);
    expect([row.above.toArray(), row.longRun.counts.toArray()]).toEqual([
      summaries[1].above,
      Float64Array.of(5, 0, 3),
    ]);
  });

  it("are refused when there are too few, or a column is missing", () => {
    expect(() => decodeSummaries(encodeSummaries(summaries), 4)).toThrow("3 summaries, not 4");
    expect(() => decodeSummaries(encodeSummaries([{ ...summary(0), users: undefined }]), 1)).toThrow(
      "malformed",
    );
  });
});
