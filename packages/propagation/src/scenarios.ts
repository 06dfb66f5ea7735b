import type { Propagation } from "./types.ts";

// Path loss and shadowing are those of TR 38.901, Table 7.4.1-1; line of sight is Table 7.4.2-1.

/** A loss in dB: `constant` + `slope` · log10(d) + `perMetre` · d, at the distance d in three dimensions. */
interface LossLaw {
  readonly constant: number;
  readonly slope: number;
  readonly perMetre: number;
}

/** One state of a link: its loss, and the standard deviation of its shadowing in dB. */
interface Branch extends LossLaw {
  readonly shadowing: number;
}

/** A scenario's laws at one carrier and one pair of heights. */
export interface Scenario {
  /** The distance along the ground at which line of sight changes from `near` to `far`. */
  readonly breakpoint: number;
  readonly near: Branch;
  readonly far: Branch;
  /** Without line of sight the loss is this or the line-of-sight loss, whichever is greater. */
  readonly blocked: Branch;
  /** The metres over which the exponential part of the chance of line of sight falls by a factor e. */
  readonly sightDecay: number;
  losProbability(distance: number): number;
}

/** The speed of light in m/s, as the standard rounds it. */
const LIGHT_SPEED = 3e8;

/** The rural scenario's default mean building height and street width, in metres. */
const BUILDING_HEIGHT = 5;
const STREET_WIDTH = 20;
const RURAL_SIGHT_DECAY = 1000;

const { log10 } = Math;

/**
 * The loss in dB at `distance` metres. The caller passes `log`, its base-10 logarithm, so that two laws can share
 * it.
 */
export function lossAt({ constant, slope, perMetre }: LossLaw, distance: number, log: number): number {
  return constant + slope * log + perMetre * distance;
}

/** What the urban scenarios share. They differ in their loss at 1 m and 1 GHz, its slope, and how soon sight is lost. */
function urban(
  link: Propagation,
  atOneMetre: number,
  slope: number,
  decay: number,
): Omit<Scenario, "blocked"> {
  const { carrierGhz, stationHeight, userHeight } = link;
  // Note 1 of the table: heights count from an environment 1 m high.
  const breakpoint = (4 * (stationHeight - 1) * (userHeight - 1) * carrierGhz * 1e9) / LIGHT_SPEED;
  const constant = atOneMetre + 20 * log10(carrierGhz);
  // This offset makes the far law, of slope 40, meet the near one at the breakpoint.
  const joint = (40 - slope) * log10(Math.hypot(breakpoint, stationHeight - userHeight));
  return {
    breakpoint,
    near: { constant, slope, perMetre: 0, shadowing: 4 },
    far: { constant: constant - joint, slope: 40, perMetre: 0, shadowing: 4 },
    sightDecay: decay,
    losProbability: (d) => (d <= 18 ? 1 : 18 / d + Math.exp(-d / decay) * (1 - 18 / d)),
  };
}

function urbanMacro(link: Propagation): Scenario {
  const constant = 13.54 + 20 * log10(link.carrierGhz) - 0.6 * (link.userHeight - 1.5);
  return { ...urban(link, 28, 22, 63), blocked: { constant, slope: 39.08, perMetre: 0, shadowing: 6 } };
}

function urbanMicro(link: Propagation): Scenario {
  const constant = 22.4 + 21.3 * log10(link.carrierGhz) - 0.3 * (link.userHeight - 1.5);
  return { ...urban(link, 32.4, 21, 36), blocked: { constant, slope: 35.3, perMetre: 0, shadowing: 7.82 } };
}

/** The table's RMa loss without line of sight, rearranged from its reference distance of 1 km to one of 1 m. */
function ruralBlocked({ carrierGhz, stationHeight, userHeight }: Propagation): Branch {
  const slope = 43.42 - 3.1 * log10(stationHeight);
  const atOneKilometre =
    161.04 -
    7.1 * log10(STREET_WIDTH) +
    7.5 * log10(BUILDING_HEIGHT) -
    (24.37 - 3.7 * (BUILDING_HEIGHT / stationHeight) ** 2) * log10(stationHeight) +
    20 * log10(carrierGhz) -
    (3.2 * log10(11.75 * userHeight) ** 2 - 4.97);
  return { constant: atOneKilometre - 3 * slope, slope, perMetre: 0, shadowing: 8 };
}

function ruralMacro(link: Propagation): Scenario {
  const { carrierGhz, stationHeight, userHeight } = link;
  const breakpoint = (2 * Math.PI * stationHeight * userHeight * carrierGhz * 1e9) / LIGHT_SPEED;
  const clutter = BUILDING_HEIGHT ** 1.72;
  const near = {
    constant: 20 * log10((40 * Math.PI * carrierGhz) / 3) - 0.044 * clutter,
    slope: 20 + 0.03 * clutter,
    perMetre: 0.002 * log10(BUILDING_HEIGHT),
    shadowing: 4,
  };
  const constant = lossAt(near, breakpoint, log10(breakpoint)) - 40 * log10(breakpoint);
  return {
    breakpoint,
    near,
    far: { constant, slope: 40, perMetre: 0, shadowing: 6 },
    blocked: ruralBlocked(link),
    sightDecay: RURAL_SIGHT_DECAY,
    losProbability: (d) => (d <= 10 ? 1 : Math.exp((10 - d) / RURAL_SIGHT_DECAY)),
  };
}

export const SCENARIOS: Record<Propagation["model"], (link: Propagation) => Scenario> = {
  uma: urbanMacro,
  umi: urbanMicro,
  rma: ruralMacro,
};

/** The metres over which the correlation of shadowing falls by a factor e (Table 7.5-6). */
export const SHADOWING_DISTANCES: Record<
  Propagation["model"],
  Record<"clear" | "blocked" | "indoors", number>
> = {
  uma: { clear: 37, blocked: 50, indoors: 7 },
  umi: { clear: 10, blocked: 13, indoors: 7 },
  rma: { clear: 37, blocked: 120, indoors: 120 },
};
