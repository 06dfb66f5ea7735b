// The bundle's patched copy of the NATS client's parser.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import { patchNatsParser } from "../scripts/patch-nats-parser.js";
import { ROOT, sandbox } from "./support/cli.ts";

const box = sandbox();
let Parser: new (dispatcher: unknown) => { parse(piece: Uint8Array): void };

beforeAll(async () => {
  const transport = createRequire(join(ROOT, "packages/bus/package.json")).resolve("@nats-io/transport-node");
  const core = dirname(createRequire(transport).resolve("@nats-io/nats-core"));
  const outfile = box.path("parser.cjs");
  const entryPoints = [join(core, "parser.js")];
  await build({ entryPoints, outfile, bundle: true, platform: "node", plugins: [patchNatsParser] });
  ({ Parser } = createRequire(import.meta.url)(outfile));
});

const onWire = (bodies) =>
  Buffer.concat(
    bodies.flatMap((body, i) => [Buffer.from(`MSG s${i} 1 ${body.length}\r\n`), body, Buffer.from("\r\n")]),
  );

/** The messages are read only at the end, so that a piece which was freed too early shows. */
function parse(pieces) {
  const events = [];
  const parser = new Parser({ push: ({ msg, data }) => events.push([Buffer.from(msg.subject), data]) });
  for (const piece of pieces) parser.parse(piece);
  return events.map(([subject, data]) => [String(subject), [...data]]);
}

it("gives every message whole, wherever the stream is cut and whether or not its pieces share memory", () => {
  const bodies = fc.array(fc.uint8Array({ maxLength: 60, size: "max" }), { minLength: 1, maxLength: 5 });
  const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
  const property = fc.property(bodies, sizes, fc.boolean(), (bodies, sizes, isShared) => {
    const wire = new Uint8Array(onWire(bodies));
    const pieces = [];
    for (let at = 0; at < wire.length; at += pieces.at(-1).length) {
      const end = at + sizes[pieces.length % sizes.length];
      pieces.push(isShared ? wire.subarray(at, end) : wire.slice(at, end));
    }
    expect(parse(pieces)).toEqual(bodies.map((body, i) => [`s${i}`, [...body]]));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

it("frees the pieces from the middle of a message, and no others", () => {
  const wire = new Uint8Array(onWire([new Uint8Array(100)]));
  const pieces = [0, 30, 60, 90].map((at) => wire.slice(at, at + 30));
  parse(pieces);
  expect(pieces.map(({ length }) => length)).toEqual([30, 0, 0, wire.length - 90]);
});
