import { describe, expect, test } from "vitest";
import { MOST_SPARERS } from "../generated/kernel.ts";
import { builtInSchemes } from "../src/index.ts";
import { gridPlan, plannedFor, RINGS, run, sum, topologyOf, urbanMacro } from "./support.ts";

/** Runs a scheme through one drop, and gives each slot's picks with their sparers, and their gains over their own. */
function allocationsOf(plan, options, scheme) {
  const slots = [];
  const prepare = (network) => {
    const timetable = scheme.prepare(network);
    const schedule = (slot) => {
      // The allocation is still that of the slot before.
      const { picks, user, station, sparers, sparerCount, spared } = slot.replicate.allocation;
      const pickAt = (pick) => ({
        station: station[pick],
        sparers: [...sparers.subarray(MOST_SPARERS * pick).subarray(0, sparerCount[pick])],
        gains: Array.from(
          spared,
          (_, s) => slot.users.gain(user[pick], s) / slot.users.gain(user[pick], station[pick]),
        ),
      });
      if (slot.time > 0)
        slots.push({ spared: [...spared], picks: Array.from({ length: picks }, (_, i) => pickAt(i)) });
      timetable.schedule(slot);
    };
    return { ...timetable, schedule };
  };
  run(plan, { ...options, drops: 1, slots: 6 }, [{ ...scheme, prepare }], false);
  return slots;
}

/** Each pick's requests, from the strongest down, by the definition. */
function requestsOf(picks, clusterSize, rangeDb) {
  const isOnAir = (station) => picks.some((pick) => pick.station === station);
  return picks.flatMap((pick) =>
    pick.gains
      .map((gain, station) => ({ pick, station, gain }))
      .filter(
        ({ station, gain }) => station !== pick.station && isOnAir(station) && gain > 10 ** (-rangeDb / 10),
      )
      .sort((a, b) => b.gain - a.gain)
      .slice(0, clusterSize - 1),
  );
}

const sectored = (options) => [plannedFor(topologyOf(RINGS), options), options];
const macro = (changes) => urbanMacro({ ...changes, radio: { interference: "active", ...changes.radio } });

describe("user-centric grants the strongest requests while a station has antennas left", () => {
  test.each([
    [
      "in pairs",
      () => sectored(macro({ patterns: { clusterSize: 2, rangeDb: 10 }, radio: { antennas: 2 } })),
    ],
    [
      "with three requests, two users a slot and empty cells",
      () =>
        sectored(
          macro({
            users: { perStation: 1.5 },
            patterns: { clusterSize: 4, rangeDb: 14 },
            radio: { usersPerSlot: 2 },
          }),
        ),
    ],
    [
      "on the paper's grid, in its margin too",
      () => [
        gridPlan(),
        { patterns: { clusterSize: 2, rangeDb: 6 }, radio: { antennas: 2, interference: "active" } },
      ],
    ],
  ])("%s", (_name, setting) => {
    const [plan, options] = setting();
    let refused = 0;
    for (const { picks, spared } of allocationsOf(plan, options, builtInSchemes.get("user-centric"))) {
      const requests = requestsOf(picks, options.patterns.clusterSize, options.patterns.rangeDb);
      const left = spared.map(
        (_, s) => options.radio.antennas - picks.filter(({ station }) => station === s).length,
      );
      const granted = requests
        .toSorted((a, b) => b.gain - a.gain)
        .filter(({ station }) => left[station]-- > 0);
      refused += requests.length - granted.length;
      for (const pick of picks)
        expect(pick.sparers).toEqual(
          granted.filter((one) => one.pick === pick).map(({ station }) => station),
        );
      expect(spared).toEqual(spared.map((_, s) => granted.filter(({ station }) => station === s).length));
    }
    expect(refused).toBeGreaterThan(5);
  });
});

test("a station with partners helps only their users or, if none asks, those of one other cell", () => {
  const [plan, options] = sectored(
    macro({ patterns: { clusterSize: 3 }, radio: { antennas: 16, usersPerSlot: 2 } }),
  );
  const partnerOf = (station) => station - (station % 3) + ((station + 1) % 3);
  const schedule = (slot) => {
    for (let station = 0; station < 57; station++)
      [slot.serve(station, "cell"), slot.grant(station, [partnerOf(station)])];
  };
  const cases = { partner: 0, other: 0 };
  for (const { picks } of allocationsOf(plan, options, {
    name: "mine",
    prepare: () => ({ frame: 1, schedule }),
  })) {
    for (let station = 0; station < 57; station++) {
      const asking = requestsOf(picks, 3, 10).filter((one) => one.station === station);
      const cells = asking.toSorted((a, b) => b.gain - a.gain).map(({ pick }) => pick.station);
      const helped = cells.includes(partnerOf(station)) ? partnerOf(station) : cells[0];
      if (new Set(cells).size > 1) cases[helped === cells[0] ? "other" : "partner"]++;
      expect(picks.filter(({ sparers }) => sparers.includes(station))).toEqual(
        asking.map(({ pick }) => pick).filter((pick) => pick.station === helped),
      );
    }
  }
  expect(Math.min(cases.partner, cases.other)).toBeGreaterThan(5);
});

test("a user's pilots are those of its own station and the ones that spare it", () => {
  const [plan, options] = sectored(
    macro({ drops: 2, patterns: { clusterSize: 3 }, radio: { pilots: { coherence: 40, mmse: 0.999 } } }),
  );
  const [{ rows }] = run(plan, options, ["user-centric"]);
  expect(new Set(rows.map((row) => row.clusterSize))).toEqual(new Set([1, 2, 3]));
  for (const row of rows) expect(row.rate / Math.log2(1 + row.sinr)).toBeCloseTo(1 - row.clusterSize / 10, 3);
});

test("with no request in range, user-centric is uncoordinated", () => {
  const [plan, options] = sectored(macro({ drops: 2, patterns: { rangeDb: 0 } }));
  const [asking, alone] = run(plan, options, ["user-centric", "uncoordinated"]);
  expect(sum(alone.rows.map((row) => row.rate))).toBeGreaterThan(100);
  expect(asking).toEqual(alone);
});
