// Writes masts, antennas and the law of path loss in the forms that assembly/gains reads.
import { type Propagation, SCENARIOS, type Scenario } from "@chromacell/propagation";
import * as K from "../../generated/kernel.ts";
import { SECTOR_ANTENNA } from "../choices.ts";
import { OCTAVES_PER_DB } from "../constants.ts";
import type { Kernel } from "../kernel.ts";
import type { Stations } from "../load-stations.ts";
import type { RadioOptions } from "../types.ts";
import type { Mast } from "./equipment.ts";

/** The element's vertical half-power beamwidth, in degrees (TR 38.901, Table 7.3-1). */
const VERTICAL_BEAMWIDTH = 65;
/** The table of a column's gain has this many entries to each of its lobes. */
const STEPS_PER_LOBE = 1024;
const DEEPEST_NULL = 1e-10;

/** A loss of `constant` + `slope`·log10 d decibels is a gain of the first − the second·log2 d² octaves. */
const inOctaves = ({ constant, slope }: Scenario["near"]): [number, number] => [
  -OCTAVES_PER_DB * constant,
  slope / 20,
];

/** The loss of 12·(angle / beamwidth)² dB, in octaves per squared turn. */
const narrowness = (beamwidth: number): number => 12 * OCTAVES_PER_DB * (360 / beamwidth) ** 2;

const columns = new Map<number, Float32Array>();

/** log2 of M·(sinc(M·x) / sinc(x))², for 2x from 0 to 2. */
function columnGains(elements: number): Float32Array {
  const steps = STEPS_PER_LOBE * elements;
  const table =
    columns.get(elements) ??
    new Float32Array(steps + 2).map((_, step) => {
      const angle = (Math.PI * step) / steps;
      const amplitude = step % steps === 0 ? elements : Math.sin(elements * angle) / Math.sin(angle);
      return Math.log2(Math.max((amplitude * amplitude) / elements, DEEPEST_NULL));
    });
  columns.set(elements, table);
  return table;
}

function loadPathLoss(kernel: Kernel, propagation: Propagation): void {
  // At heights of 2 m the urban breakpoint is its own factor, since heights count from 1 m.
  const at = (userHeight: number): Scenario =>
    SCENARIOS[propagation.model]({ ...propagation, stationHeight: 2, userHeight });
  const { near, far, blocked, sightDecay } = at(1.5);
  const [[clearGain, clearSlope], [blockedGain, blockedSlope]] = [near, blocked].map(inOctaves);
  kernel.setAll({
    lossLaw: propagation.model === "rma" ? K.RURAL_LAW : K.URBAN_LAW,
    clearGain,
    clearSlope,
    clearPerMetre: OCTAVES_PER_DB * near.perMetre,
    blockedGain,
    blockedSlope,
    blockedPerHeight: OCTAVES_PER_DB * (blocked.constant - at(2.5).blocked.constant),
    breakpointPerArea: at(2).breakpoint,
    sightDecay,
    hasHeightTerms: propagation.model === "uma",
    clearSpread: OCTAVES_PER_DB * near.shadowing,
    farSpread: OCTAVES_PER_DB * far.shadowing,
    blockedSpread: OCTAVES_PER_DB * blocked.shadowing,
  });
}

const isTriple = ({ stations }: Mast, mast: number): boolean =>
  stations.length === 3 &&
  stations.every(
    ({ station, azimuth, tilt }, i) =>
      station === 3 * mast + i && !Number.isNaN(azimuth) && tilt === stations[0].tilt,
  );

/** Whether a mast has another's azimuths, and otherwise only antennas like that one's first. */
function isLike({ stations }: Mast, { stations: others }: Mast): boolean {
  const [{ tilt, beamwidth, gainDbi, powerDb }] = others;
  return stations.every(
    (one, i) =>
      one.azimuth === others[i].azimuth &&
      one.tilt === tilt &&
      one.beamwidth === beamwidth &&
      one.gainDbi === gainDbi &&
      one.powerDb === powerDb,
  );
}

function loadAntennas(
  kernel: Kernel,
  masts: readonly Mast[],
  { count, turn }: Stations,
  radio: RadioOptions,
): void {
  const records = kernel.column("antennaRecords", Float32Array, K.ANTENNA_FIELDS * count);
  const integers = new Int32Array(records.buffer, records.byteOffset, records.length);
  // Turning the plane anticlockwise moves every bearing clockwise.
  const planeTurns = Math.atan2(turn[1], turn[0]) / (2 * Math.PI);
  let at = 0;
  let hasSectors = false;
  for (const { stations } of masts) {
    let lastTilt: number | undefined;
    for (const { station, azimuth, tilt, beamwidth, gainDbi, powerDb } of stations) {
      const sector = tilt === lastTilt ? K.SECTOR_LIKE_LAST : K.SECTOR;
      integers[at + K.ANTENNA_STATION] = station;
      integers[at + K.ANTENNA_KIND] = Number.isNaN(azimuth) ? K.OMNIDIRECTIONAL : sector;
      records[at + K.ANTENNA_GAIN] = OCTAVES_PER_DB * (gainDbi + powerDb);
      records[at + K.ANTENNA_AZIMUTH] = azimuth / 360 + planeTurns;
      records[at + K.ANTENNA_NARROWNESS] = narrowness(beamwidth);
      records[at + K.ANTENNA_SINE_OF_TILT] = Math.sin((tilt * Math.PI) / 180);
      if (!Number.isNaN(azimuth)) [lastTilt, hasSectors] = [tilt, true];
      at += K.ANTENNA_FIELDS;
    }
  }
  if (!hasSectors) return;
  const elements = radio.propagation ? (radio.sectorAntenna?.elements ?? SECTOR_ANTENNA.elements) : 1;
  const hasOnlyTriples = masts.every(isTriple);
  kernel.column("columnGains", Float32Array, columnGains(elements));
  kernel.setAll({
    hasSectors,
    hasOnlyTriples,
    hasLikeTriples: hasOnlyTriples && masts.every((mast) => isLike(mast, masts[0])),
    columnSteps: (STEPS_PER_LOBE * elements) / 2,
    verticalNarrowness: radio.propagation ? narrowness(VERTICAL_BEAMWIDTH) : 0,
  });
}

export function loadMasts(
  kernel: Kernel,
  masts: readonly Mast[],
  stations: Stations,
  radio: RadioOptions,
): void {
  const { propagation } = radio;
  const records = kernel.column("masts", Float32Array, K.MAST_FIELDS * masts.length);
  const integers = new Int32Array(records.buffer, records.byteOffset, records.length);
  let first = 0;
  for (const [i, mast] of masts.entries()) {
    const at = K.MAST_FIELDS * i;
    const [{ station, height }] = mast.stations;
    records[at + K.MAST_X] = stations.x[station];
    records[at + K.MAST_Y] = stations.y[station];
    records[at + K.MAST_HEIGHT] = height;
    records[at + K.MAST_REPEAT] = masts[i - 1]?.site === mast.site ? Infinity : 0;
    // Multiples of the golden ratio differ in many bits, which the kernel's hash then mixes with a user's key.
    integers[at + K.MAST_KEY] = Math.imul(mast.site + 1, 0x9e3779b1);
    integers[at + K.MAST_FIRST] = first;
    integers[at + K.MAST_COUNT] = mast.stations.length;
    first += mast.stations.length;
    if (propagation?.model !== "rma") continue;
    const { breakpoint, far, blocked } = SCENARIOS.rma({ ...propagation, stationHeight: height });
    records[at + K.MAST_BREAKPOINT] = breakpoint;
    [records[at + K.MAST_FAR_GAIN]] = inOctaves(far);
    [records[at + K.MAST_BLOCKED_GAIN], records[at + K.MAST_BLOCKED_SLOPE]] = inOctaves(blocked);
  }
  loadAntennas(kernel, masts, stations, radio);
  kernel.set("hasOneHeight", new Set(masts.map((mast) => mast.stations[0].height)).size === 1);
  if (propagation) loadPathLoss(kernel, propagation);
  else kernel.set("lossLaw", K.POWER_LAW);
}
