import { afterEach, expect, it, vi } from "vitest";
import { validate } from "../src/index.ts";

const fault = vi.hoisted(() => ({ change: (trial) => trial }));

// The real simulator, run on settings other than those asked for.
vi.mock("@chromacell/radio", async (original) => {
  const radio = await original();
  return { ...radio, simulate: (plan, trial, runs) => radio.simulate(plan, fault.change(trial), runs) };
});

const inRadio = (change) => (trial) => ({ ...trial, radio: { ...trial.radio, ...change(trial.radio) } });
const failures = (group) =>
  validate({ only: [group] })
    .checks.filter((check) => !check.passed)
    .map((check) => check.name);

afterEach(() => {
  fault.change = (trial) => trial;
});

it("fails every check of Theorems 2 and 3 when the signal has one degree of freedom too many", () => {
  fault.change = inRadio(({ antennas }) => ({ antennas: antennas + 1 }));
  const exact = validate({ only: ["link"] }).checks.filter((check) => check.relation === "=");
  expect(exact.map((check) => check.passed)).toEqual(new Array(18).fill(false));
});

it.each([
  [
    "idle stations interfere, and pilots are free",
    "radio",
    () => ({ interference: "all", pilots: undefined }),
    [/pattern/, /active/, /pilots/],
  ],
  ["explicit beams are only Lemma 1", "explicit", () => ({ fading: "gamma" }), [/N=4 K=2/, /N=10 K=5/]],
  ["the fair rule picks at random", "long-run", () => ({ scheduler: "random" }), [/best partner/]],
  [
    "the noise figure is left out",
    "propagation",
    ({ propagation }) => ({ propagation: { ...propagation, noiseFigureDb: 0 } }),
    [/uma/, /umi/, /rma/],
  ],
])("fails just the checks concerned when %s", (_, group, change, names) => {
  fault.change = inRadio(change);
  expect(failures(group)).toEqual(names.map((name) => expect.stringMatching(name)));
});
