import * as Effect from "effect/Effect";
import * as Fiber from "effect/Fiber";
import { expect, it } from "vitest";
import { firstToEnd } from "../src/index.ts";

/** Runs for ever, and takes a moment to stop. */
const slowToStop = (events, name) =>
  Effect.ensuring(
    Effect.never,
    Effect.delay(
      Effect.sync(() => events.push(name)),
      5,
    ),
  );

it("stops both sides of an interrupted race before what surrounds it is released", async () => {
  const events = [];
  const fiber = firstToEnd(slowToStop(events, "side"), slowToStop(events, "side")).pipe(
    Effect.ensuring(Effect.sync(() => events.push("connection"))),
    Effect.runFork,
  );
  await Effect.runPromise(Effect.delay(Fiber.interrupt(fiber), 5));
  expect(events).toEqual(["side", "side", "connection"]);
});

it("ends as the first side does, in success or failure, once the other has stopped", async () => {
  const events = [];
  const against = (first) => firstToEnd(Effect.delay(first, 5), slowToStop(events, "loser"));
  expect(await Effect.runPromise(against(Effect.succeed(7)))).toBe(7);
  expect(await Effect.runPromise(Effect.flip(against(Effect.fail("full disk"))))).toBe("full disk");
  expect(events).toEqual(["loser", "loser"]);
});
