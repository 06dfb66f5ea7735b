import { generateTopology } from "@chromacell/geometry";
import { Random } from "@chromacell/random";
import { describe, expect, test } from "vitest";
import { Kernel } from "../src/kernel.ts";
import { SlotLinks } from "../src/links/slot-links.ts";
import { loadScene } from "../src/scene.ts";
import { byDistance, distances, gridPlan, mean, planAt, planOf, run, sum, trialOf } from "./support.ts";

/** Puts chosen links straight through the kernel, and gives what it drew and what it made of that. */
function probe(plan, options, beams, places, loop = "singly") {
  const isEven = beams.every((count) => count === 0 || count === options.usersPerSlot);
  const trial = trialOf({ radio: { ...options, interference: isEven ? "pattern" : "active" } });
  const kernel = Kernel.acquire();
  const scene = loadScene(kernel, plan.topology, trial, "distances");
  const { stations, mates } = scene;
  const links = new SlotLinks(scene, { events: [], work: 0 }, plan.regions);
  kernel.column("beams", Float32Array, beams);
  const fades = kernel.column("fades", Float32Array, 12 * (stations.count + 1));
  const impairment = kernel.column("linkImpairment", Float32Array, 4);
  if (loop === "singly") kernel.set("goesByFours", false);
  // By fours, a link's fades are one lane of logarithms, with a block for each station that radiates.
  const fadesDrawn = () => {
    let source = 0;
    const unit = -Math.LN2 / (options.usersPerSlot === 1 ? 2 ** 23 : 1);
    return beams.map((count, s) => (loop === "singly" ? fades[s] : count && unit * fades[4 * source++]));
  };
  kernel.call.seedStreams(1, 2);
  const results = places.map((place) => {
    const [{ station }, { station: partner }] = byDistance(plan, place);
    [links.x[0], links.y[0], links.station[0]] = [place.x, place.y, station];
    mates.fill(-1);
    [mates[station], mates[partner]] = [partner, station];
    kernel.call.fadeLinks(0, 1);
    return {
      place,
      station,
      partner,
      fades: fadesDrawn(),
      impairment: impairment[0],
      meanImpairment: kernel.call.meanImpairment(),
    };
  });
  kernel.release();
  return results;
}

const isOutside = ({ station, partner }, s) => s !== station && s !== partner;

/** The interference loop, plainly and in double precision. */
function plainImpairment(
  plan,
  { pathLossExponent, usersPerSlot, snrDb },
  { place, station, partner },
  powers,
) {
  const gains = distances(plan, place).map((d) => Math.max(d, 1) ** -pathLossExponent);
  const outside = gains.map((gain, s) => (s === station || s === partner ? 0 : gain * powers[s]));
  return (sum(outside) + usersPerSlot / 10 ** (snrDb / 10)) / gains[station];
}

function placesIn({ topology: { window } }, count, random) {
  return Array.from({ length: count }, () => ({
    x: window[0] + random.uniform() * (window[4] - window[0]),
    y: window[1] + random.uniform() * (window[5] - window[1]),
  }));
}

const LOOPS = ["by fours", "singly"];

describe.each(LOOPS)("the SIMD loop, %s, equals a double-precision one on the same fades", (loop) => {
  const town = [
    [0, 0],
    [300, 40],
    [-250, 180],
    [90, -410],
    [700, 650],
  ];
  test.each([
    ["the paper's set-up", gridPlan(), 4, 1, 100, 1e-4],
    ["K = 2 at exponent 3.7", gridPlan(), 3.7, 2, 80, 2e-4],
    ["K = 7 with no noise", gridPlan({ rows: 3, columns: 5 }), 2.5, 7, Infinity, 2e-4],
    ["a torus", gridPlan({ wrapAround: true }), 4, 1, 100, 1e-4],
    ["UTM-sized coordinates", planAt(town, 1000, [500_000, 5_400_000]), 4, 1, 100, 1e-4],
  ])("%s", (_name, plan, pathLossExponent, usersPerSlot, snrDb, tolerance) => {
    const radio = { pathLossExponent, usersPerSlot, snrDb, antennas: 2 * usersPerSlot };
    const random = new Random(1, 0, "test");
    const beams = Array.from({ length: plan.graph.stations }, (_, s) => (s + 1) % (usersPerSlot + 1));
    const [x, y] = plan.topology.stations;
    // The shortest loop takes over at 5 m from the station.
    const close = [0.2, 1.5, 4.9, 5.1].map((metres) => ({ x: x + metres, y }));
    const places = [...close, ...placesIn(plan, 200, random)];
    for (const link of probe(plan, radio, beams, places, loop)) {
      const outside = (values) => values.filter((_, s) => isOutside(link, s)).map((value) => value > 0);
      expect(outside(link.fades)).toEqual(outside(beams));
      expect(Math.abs(link.impairment / plainImpairment(plan, radio, link, link.fades) - 1)).toBeLessThan(
        tolerance,
      );
    }
  });
});

const RISING = Array.from({ length: 12 }, (_, s) => s + 1);
const BEAMS = [RISING, Array(12).fill(1), Array(12).fill(2), Array(12).fill(12)];

test.each(LOOPS.flatMap((loop) => BEAMS.map((beams) => [loop, beams])))(
  "%s, b beams fade as Gamma(b, 1): %j",
  (loop, beams) => {
    const plan = gridPlan({ rows: 3, columns: 4 });
    const radio = { usersPerSlot: beams.at(-1), antennas: 24 };
    const links = probe(plan, radio, beams, placesIn(plan, 6000, new Random(1, 0, "test")), loop);
    for (const [s, b] of beams.entries()) {
      const fades = links.filter((link) => isOutside(link, s)).map((link) => link.fades[s]);
      expect(Math.abs(mean(fades) - b)).toBeLessThan(4 * Math.sqrt(b / fades.length));
      expect(Math.abs(mean(fades.map((f) => (f - b) ** 2)) - b)).toBeLessThan(
        4 * Math.sqrt((2 * b * b + 6 * b) / fades.length),
      );
    }
  },
);

describe("the far field", () => {
  const random = new Random(1, 0, "test");
  const poisson = { kind: "poisson", density: 25, width: 8000, height: 8000, margin: 0 };
  const towns = Array.from({ length: 12 }, () => [
    18_000 * random.uniform() - 9000,
    18_000 * random.uniform() - 9000,
  ]);
  const layouts = {
    grid: gridPlan({ rows: 40, columns: 40 }),
    "grid of 10,000": gridPlan({ rows: 100, columns: 100 }),
    "Poisson torus": planOf(generateTopology({ ...poisson, wrapAround: true }, random)),
    "towns and a road": planAt(
      [
        ...Array.from({ length: 1200 }, (_, i) =>
          towns[i % 12].map((centre) => centre + 400 * random.normal()),
        ),
        ...Array.from({ length: 100 }, (_, i) => [200 * i - 10_000, 50 * random.normal()]),
      ],
      11_000,
    ),
  };
  const cases = Object.keys(layouts).flatMap((name) => [2.5, 4, 6].map((exponent) => [name, exponent]));

  test.each(cases)(
    "gives each user's mean interference within 1%: %s, exponent %d",
    (name, pathLossExponent) => {
      const plan = layouts[name];
      const radio = { pathLossExponent, usersPerSlot: 1, snrDb: Infinity };
      const beams = Array.from({ length: plan.graph.stations }, () => Number(random.uniform() < 0.8));
      const errors = probe(plan, radio, beams, placesIn(plan, 150, random)).map((link) =>
        Math.abs(link.meanImpairment / plainImpairment(plan, radio, link, beams) - 1),
      );
      expect(Math.max(...errors)).toBeLessThan(0.01);
    },
  );

  test("is not used below 500 stations, nor when told to be exact", () => {
    const rows = (plan, farField) => run(plan, { drops: 1, radio: { farField } }, ["uncoordinated"])[0].rows;
    const small = gridPlan({ rows: 22, columns: 22 });
    expect(rows(small, "approximate")).toEqual(rows(small, "exact"));
    expect(rows(layouts.grid, "approximate")).not.toEqual(rows(layouts.grid, "exact"));
  });
});
