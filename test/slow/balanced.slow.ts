import { expect, test } from "vitest";
import {
  adaptiveMacro,
  geometricMean,
  plannedFor,
  RINGS,
  run,
  topologyOf,
} from "../../packages/radio/test/support.ts";

const settings = [2, 4, 8, 16].flatMap((antennas) =>
  [0, 0.1, 0.3].map((csiError) => ({ antennas, csiError })),
);

test.each(settings)("balanced loses nothing to the adaptive radio alone, with %j", (radio) => {
  const options = adaptiveMacro({ drops: 1, slots: 320, radio });
  const plan = plannedFor(topologyOf(RINGS), options, true);
  const [ours, alone] = run(plan, options, ["balanced", "uncoordinated"], false).map(geometricMean);
  console.log(`${JSON.stringify(radio)}: ${(ours / alone).toFixed(3)} of the geometric mean`);
  expect(ours / alone).toBeGreaterThan(0.99);
});
