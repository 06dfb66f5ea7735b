import fc from "fast-check";
import { expect, it } from "vitest";
import { RowGroups } from "../src/write/row-groups.ts";

it("cuts any ranges into whole row groups and a rest, with every row once and in order", () => {
  const ranges = fc.array(fc.tuple(fc.nat(5000), fc.nat(150_000)), { maxLength: 8 });
  const property = fc.property(ranges, (given) => {
    const groups = new RowGroups();
    for (const [id, [from, count]] of given.entries()) groups.add({ id }, from, from + count);
    const total = given.reduce((sum, [, count]) => sum + count, 0);
    const next = given.map(([from]) => from);
    const sizes = [];
    while (!groups.isEmpty()) {
      const chunks = groups.take();
      for (const { columns, from, to } of chunks) {
        if (from !== next[columns.id] || to - from > 2048) return false;
        next[columns.id] = to;
      }
      sizes.push(chunks.reduce((sum, { from, to }) => sum + to - from, 0));
    }
    expect(next).toEqual(given.map(([from, count]) => from + count));
    expect(sizes).toEqual(
      [...Array(Math.floor(total / 122_880)).fill(122_880), total % 122_880].filter(Boolean),
    );
    return true;
  });
  fc.assert(property, { seed: 1 });
});
