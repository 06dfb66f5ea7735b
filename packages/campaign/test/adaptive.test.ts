import { expect, it } from "vitest";
import { named, refusal } from "./support.ts";

it.each([
  [
    "radio: { scheduler: adaptive, antennas: 4 }",
    { precoder: "regularized", fading: "explicit", usersPerSlot: 4, layers: 1 },
  ],
  ["radio: { scheduler: adaptive, antennas: 64 }", { usersPerSlot: 8 }],
  ["radio: { scheduler: adaptive, precoder: zero-forcing }", { fading: "explicit", usersPerSlot: 3 }],
  [
    "radio: { precoder: regularized, usersPerSlot: 3 }\npatterns: { clusterSize: 4 }",
    { fading: "explicit", scheduler: "random" },
  ],
  ["radio: { rate: nr, overhead: 0.3, slotMs: 0.5 }", { fading: "explicit", overhead: 0.3, slotMs: 0.5 }],
  ["users: { antennas: 4 }", { fading: "explicit", precoder: "zero-forcing", layers: 2, usersPerSlot: 1 }],
  ["radio: { fading: multipath, propagation: uma }", { multipath: { csiDelayMs: 5, subbands: 4 } }],
  [
    "radio: { fading: multipath, propagation: umi, antennas: 8 }",
    { shadowing: "correlated", multipath: { slants: 2, rows: 1 } },
  ],
  [
    "radio: { fading: multipath, propagation: rma, antennas: 6, sectorAntenna: { rows: 2 } }",
    { multipath: { slants: 1 } },
  ],
])("%j has the radio %j", async (body, radio) => {
  expect((await named(body)).points[0].setup.radio).toMatchObject(radio);
});

it.each([
  ["radio: { scheduler: adaptive, fading: gamma }", /adaptive scheduler has no gamma law/],
  ["radio: { precoder: regularized, fading: gamma }", /regularized precoder has no gamma law/],
  ["radio: { fading: gamma }\nusers: { antennas: 2 }", /several antennas has no gamma law/],
  ["radio: { fading: multipath }", /needs a scenario of 3GPP/],
  [
    "radio: { fading: multipath, propagation: uma, sectorAntenna: { slants: 2 } }",
    /3 antennas do not fill 1 row of 2 slants/,
  ],
  ["radio: { rate: nr, fading: gamma }", /rate nr has no gamma law/],
  ["radio: { layers: 3 }\nusers: { antennas: 2 }", /2 antennas cannot tell 3 layers apart/],
  ["radio: { scheduler: adaptive, antennas: 65 }", /up to 64 antennas, not 65. Use fewer\./],
  ["radio: { scheduler: adaptive, usersPerSlot: 4 }", /a station needs K ≤ N/],
  ["radio: { scheduler: adaptive, precoder: zero-forcing, interference: all }", /needs 2K ≤ N/],
  [
    "radio: { scheduler: adaptive, precoder: zero-forcing }\npatterns: { clusterSize: 4 }",
    /needs 4 antennas under zero-forcing/,
  ],
  [
    "radio: { scheduler: adaptive, antennas: 64 }\nusers: { perStation: 10000 }",
    /adaptive scheduler takes up to 40,000,000/,
  ],
])("%j is refused", async (body, message) => {
  expect(await refusal(named(body))).toMatch(message);
});

it("gives the rate nr a long run, and warns of one that is too short", async () => {
  const [usual, brief] = [await named("radio.rate: nr"), await named("radio.rate: nr\ntrials.slots: 5")];
  expect(usual.points[0].setup.slots).toBe(640);
  expect(brief.notes).toContainEqual(expect.stringContaining("the outer loop of the rate nr cannot settle"));
});
