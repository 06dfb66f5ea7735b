// The gamma engine's two loops over interferers, against a plain one.
import { Arena } from "@chromacell/kernel";
import { Random } from "@chromacell/random";
import { describe, expect, test } from "vitest";
import * as K from "../generated/kernel.ts";
import { newGains } from "../src/large-scale/scene.ts";
import { loadReplicate } from "../src/replicate.ts";
import { byDistance, distances, gridPlan, mean, planAt, sum, trialOf } from "./support.ts";

/** Puts a link at each place through one loop, spared by its second station, and gives what it drew and made of that. */
const probe = (plan, radio, beams, places, loop) =>
  Arena.use((arena) => {
    const { call, scene, model, allocation, links, stream } = loadReplicate(arena, plan, trialOf({ radio }));
    const room = beams.length + 1;
    const scratch = { gains: newGains(scene), fades: 12 * room, shapes: room };
    const engine = new K.GammaEngine(arena, {
      model,
      scale: scene.scale,
      allocation,
      links,
      stream,
      ...scratch,
    });
    const sources = new K.Sources(arena, { x: room, y: room, beams: room, place: room });
    allocation.beams.set(beams);
    allocation.beamPower.fill(1 / radio.usersPerSlot);
    allocation.mostBeams = radio.usersPerSlot;
    // By fours, a link's fades are one lane of logarithms, with a block for each station that radiates.
    const fadesDrawn = () => {
      let source = 0;
      const unit = -Math.LN2 / (radio.usersPerSlot === 1 ? 2 ** 23 : 1);
      return beams.map((count, s) =>
        loop === "singly" ? engine.fades[s] : count && unit * engine.fades[4 * source++],
      );
    };
    call.seedStream(stream.address, 1, 2);
    return places.flatMap((place) => {
      const [{ station }, { station: partner }] = byDistance(plan, place);
      // Only a station that radiates can serve or spare.
      if (beams[station] === 0) return [];
      [links.count, links.x[0], links.y[0], links.station[0]] = [1, place.x, place.y, station];
      [allocation.sparers[0], allocation.sparerCount[0]] = [partner, Number(beams[partner] > 0)];
      if (loop === "singly") call.fadeInterference(engine.address, 0, 1);
      else call.fadeByFours(engine.address, sources.address, 0, 1);
      return { place, station, partner, fades: fadesDrawn(), impairment: links.impairment[0] };
    });
  });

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
  return (sum(outside) / usersPerSlot + 10 ** (-snrDb / 10)) / gains[station];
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
    const links = probe(plan, radio, beams, places, loop);
    expect(links.length).toBeGreaterThan(80);
    for (const link of links) {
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
