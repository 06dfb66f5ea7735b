// The four services in one thread, on a bus that misbehaves in ways that a real one does too rarely to test.
import { readdirSync } from "node:fs";
import { aggregate } from "@chromacell/aggregator";
import { Bus, firstToEnd, localBus } from "@chromacell/bus";
import { campaignFrom } from "@chromacell/campaign";
import { enrol, Meter, ResultMessage, SERVICES } from "@chromacell/protocol";
import { queryResults, storeLayer } from "@chromacell/store";
import * as Effect from "effect/Effect";
import * as Either from "effect/Either";
import * as Logger from "effect/Logger";
import { beforeAll, describe, expect, it } from "vitest";
import { hostServices } from "../packages/runtime/src/host-services.ts";
import { sandbox } from "./support/cli.ts";
import { fingerprint, TABLES } from "./support/fingerprint.ts";

const box = sandbox();
// Each point is one batch, of several parts.
const small = await campaignFrom({
  name: "a",
  trials: { replicates: 1, drops: 200 },
  sweep: { "users.perStation": [10, 20] },
});
let files = 0;

/** `meddle` turns each result into the messages that arrive in its place. */
async function runMeddling(meddle, campaign = small, kind = "file") {
  const file = box.path(`${files++}.duckdb`);
  const logs = [];
  const outcome = await Effect.gen(function* () {
    const bus = yield* Bus;
    const publish = (queue, ticket, body) => {
      const results =
        queue.stage === "results" && meddle(Either.getOrThrow(ResultMessage.decode(body)), ticket);
      const bodies = results
        ? results.map((one) => (one instanceof Uint8Array ? one : ResultMessage.encode(one)))
        : [body];
      return Effect.forEach(bodies, (each) => bus.publish(queue, ticket, each));
    };
    const counts = {
      threads: 1,
      busy: 0,
      batches: 0,
      failures: 0,
      drops: 0,
      batchesPerSecond: 0,
      dropsPerSecond: 0,
    };
    yield* enrol(() => ({ modules: [], workers: SERVICES.map((service) => ({ service, ...counts })) }));
    const workers = Effect.all(hostServices(SERVICES, { modules: new Map() }), {
      concurrency: "unbounded",
    }).pipe(
      Effect.provideService(Bus, { ...bus, publish }),
      Effect.provideService(Meter, () => {}),
    );
    return yield* firstToEnd(aggregate(campaign, { runners: 1 }), workers);
  }).pipe(
    Effect.scoped,
    Effect.provide([localBus, storeLayer(file, kind)]),
    Effect.provide(
      Logger.replace(
        Logger.defaultLogger,
        Logger.make(({ message }) => logs.push(String(message))),
      ),
    ),
    Effect.runPromise,
  );
  return { ...outcome, log: logs.join("\n"), print: await fingerprint(file, TABLES.slice(0, 4)) };
}

/** Meddles with the first result that `test` picks, and passes the others on. */
function once(test, meddle) {
  let isSpent = false;
  return (result) => {
    if (isSpent || !test(result)) return [result];
    isSpent = true;
    return meddle(result);
  };
}

describe("the aggregator", () => {
  let calm: object;
  beforeAll(async () => {
    calm = (await runMeddling((result) => [result])).print;
  });

  it.each(["file", "folder"])(
    "stores the same rows in a %s when every message comes twice, and the last first",
    async (kind) => {
      const held = [];
      const { print, log } = await runMeddling(
        (result) => {
          held.unshift(result, result);
          return result.kind === "done" ? held.splice(0) : [];
        },
        small,
        kind,
      );
      expect([print, log]).toEqual([calm, ""]);
    },
  );

  it("stores nothing of a batch that lost a part, and orders it again", async () => {
    const { print, log } = await runMeddling(
      once(
        ({ part }) => part === 1,
        () => [],
      ),
    );
    expect([print, log]).toEqual([calm, "The broker has lost 1 of this run's batches. Ordering them again."]);
  });

  it("drops a malformed result with a log line, and tries its batch again", async () => {
    const garbled = once(
      ({ kind }) => kind === "part",
      (part) => [{ ...part, offset: -1 }, new Uint8Array(9)],
    );
    const { print, log } = await runMeddling(garbled);
    expect(print).toEqual(calm);
    expect(log.match(/Dropped a malformed message/g)).toHaveLength(2);
  });

  it("keeps a result that the store refuses from spoiling the others of its transaction", async () => {
    const poisoned = once(
      ({ table }) => table === "summaries",
      (part) => [{ ...part, bytes: part.bytes.slice(0, 2000) }],
    );
    const { print, log } = await runMeddling(poisoned);
    expect(print).toEqual(calm);
    expect(log.split("\n")).toEqual([expect.stringMatching(/be tried again.*summaries/)]);
  });

  it("tries a failing batch three times, finishes the rest, and names the point and the cause", async () => {
    let tries = 0;
    const bad = new Set();
    const { failures, print } = await runMeddling((result, { batch }) => {
      if (result.table === "ledger" && Buffer.from(result.bytes).includes(small.points[1].id)) bad.add(batch);
      if (result.kind !== "done" || !bad.has(batch)) return [result];
      // A batch of both points is first split, to find the one at fault.
      if (result.replicates === 1) tries++;
      return [{ kind: "failed", cause: "Out of memory.", retry: true }];
    });
    expect(tries).toBe(3);
    expect(failures).toMatchObject([
      { point: expect.stringContaining("users_per_station 20"), cause: "Out of memory." },
    ]);
    expect(print.ledger).toMatch(/^4 rows/);
  });

  it("stores a replicate of over a million rows, and leaves no scratch file", async () => {
    const large = await campaignFrom({ name: "large", trials: { replicates: 1, drops: 14_000 } });
    const outcome = await runMeddling((result) => [result], large);
    const [{ rows, rate }] = await queryResults(
      box.path(`${files - 1}.duckdb`),
      "SELECT sum(time_share * rate) / 14000 AS rate, count(*) AS rows FROM user_results",
    );
    const [{ expected }] = await queryResults(
      box.path(`${files - 1}.duckdb`),
      "SELECT sum(sum_throughput) AS expected FROM summaries",
    );
    expect([outcome.failures, rows > 1.2e6]).toEqual([[], true]);
    expect(rate / expected).toBeCloseTo(1, 6);
    expect(readdirSync(box.folder).filter((name) => !name.endsWith(".duckdb"))).toEqual([]);
  });
});
