import type { Arena } from "@chromacell/kernel";
import * as K from "../generated/kernel.ts";
import { wavelengthOf } from "./load-model.ts";
import type { Setup } from "./types.ts";

/** How the links of a drop will be asked for. It sizes what is kept. */
export interface Usage {
  readonly users: number;
  /** About how many links are in use at one time. There is room for twice as many, if they fit. */
  readonly links: number;
  /** Given where slots follow each other: their length, how far back channels are asked for, and most users' m/s. */
  readonly clock?: { readonly slotSeconds: number; readonly lookBackSeconds: number; readonly speed: number };
}

/** What is kept takes no more than this. Links that do not fit are drawn again when they are next asked for. */
const MOST_BYTES = 2 ** 29;

/** With this many knots to a turn of the quickest ray, its amplitude is off by 0.2% at the most. */
const KNOTS_PER_TURN = 12;

/** The floats of one channel: [sub-band][user's antenna][block of four ports][four real parts, four imaginary]. */
export const matrixFloatsOf = ({ subbands, terminal, array }: Setup): number =>
  8 * subbands * terminal.antennas * Math.ceil((array.rows * array.columns * array.slants) / 4);

function loadLayout(arena: Arena, setup: Setup): K.Layout {
  const { subbands, bandwidthMhz, terminal, array } = setup;
  const { rows, columns, slants } = array;
  const userSlants = Math.min(2, terminal.antennas);
  const groups = matrixFloatsOf(setup) / (8 * subbands);
  const slantPairs = Math.max(2, userSlants * slants);
  // Places count along a row, then up the rows, then over the user's pairs.
  const axes = [columns, rows, terminal.antennas / userSlants].filter((length) => length > 1);
  const strides = axes.map((_, axis) => axes.slice(0, axis).reduce((a, b) => a * b, 1));
  const places = Array.from({ length: axes.reduce((a, b) => a * b, 1) }, (_, place) => place);
  const axisOf = (place: number): number => strides.filter((stride) => stride <= place).length - 1;
  // The second half mirrors the first, so an axis that only leads there needs no phasor.
  const half = places.slice(0, Math.ceil(places.length / 2));
  const phasorsOf = (place: number): number => K.LINK_PHASORS + (1 + axisOf(place)) * K.PHASOR_FLOATS;
  const targetOf = (place: number, pair: number): number => {
    if (pair >= userSlants * slants) return groups * K.GROUP_FLOATS;
    const antenna = 2 * Math.floor(place / (rows * columns)) + Math.floor(pair / slants);
    const port = (place % (rows * columns)) * slants + (pair % slants);
    return ((antenna * groups) / terminal.antennas + (port >> 2)) * K.GROUP_FLOATS + 8 * (port & 3);
  };
  return new K.Layout(arena, {
    subbands,
    subbandHz: (bandwidthMhz * 1e6) / subbands,
    places: places.length,
    slantPairs,
    terms: phasorsOf(half.length - 1) + K.PHASOR_FLOATS,
    neighbours: half.map((place) => place - (strides[axisOf(place)] ?? 0)),
    phasors: half.map(phasorsOf),
    targets: places.flatMap((place) =>
      Array.from({ length: slantPairs }, (_, pair) => targetOf(place, pair)),
    ),
    groups,
    steering: half.length * K.STEERING_FLOATS,
    // A pointer that steps through the second pair ends a little past the last ray.
    turnedTerms: slantPairs * K.STEERING_FLOATS + 16,
    tapSums: (groups + 1) * K.GROUP_FLOATS,
    tapPhasors: 8 * K.MOST_TAPS,
    mirrored: 64,
  });
}

/** Knots pay where several slots lie between two. A link has room for the four about now, and those back in time. */
function knotsFor(setup: Setup, { clock }: Usage): Pick<K.Links, "knots" | "knotSeconds" | "slowSpeed"> {
  const none = { knots: 0, knotSeconds: 0, slowSpeed: 0 };
  if (!clock) return none;
  const knotSeconds = Math.min(1, wavelengthOf(setup) / (KNOTS_PER_TURN * clock.speed));
  if (knotSeconds < 2 * clock.slotSeconds) return none;
  return { knots: 4 + Math.ceil(clock.lookBackSeconds / knotSeconds), knotSeconds, slowSpeed: clock.speed };
}

/** Room for a drop's links. */
export function loadLinks(arena: Arena, setup: Setup, model: K.Model, usage: Usage): K.Links {
  const layout = loadLayout(arena, setup);
  const linkFloats = layout.terms + layout.slantPairs * K.PHASOR_FLOATS;
  const linksThatFit = (knots: number): number =>
    Math.floor(MOST_BYTES / (4 * (linkFloats + knots * matrixFloatsOf(setup))));
  // A link that is not kept would need four knots for each slot.
  const hasRoom = linksThatFit(knotsFor(setup, usage).knots) >= usage.links;
  const time = knotsFor(setup, hasRoom ? usage : { ...usage, clock: undefined });
  const links = Math.max(1, Math.min(2 * usage.links, linksThatFit(time.knots)));
  return new K.Links(arena, {
    model,
    layout,
    room: links,
    latest: new Int32Array(usage.users).fill(-1),
    earlier: links,
    users: links,
    stations: links,
    rays: links,
    isSlow: links,
    kept: links * linkFloats,
    linkFloats,
    ...time,
    knotIndices: links * time.knots,
    knotMatrices: links * time.knots * matrixFloatsOf(setup),
  });
}
