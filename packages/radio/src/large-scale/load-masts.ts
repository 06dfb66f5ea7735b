// Writes masts and their antennas as the records of assembly/large-scale/masts.ts.
import type { Arena } from "@chromacell/kernel";
import { SCENARIOS } from "@chromacell/propagation";
import * as K from "../../generated/kernel.ts";
import { OCTAVES_PER_DB } from "../constants.ts";
import type { RadioOptions } from "../types.ts";
import type { Equipment, Mast } from "./equipment.ts";
import { inOctaves } from "./load-scenario.ts";
import type { Stations } from "./stations.ts";

/** The element's vertical half-power beamwidth, in degrees (TR 38.901, Table 7.3-1). */
const VERTICAL_BEAMWIDTH = 65;
/** The table of a column's gain has this many entries to each of its lobes. */
const STEPS_PER_LOBE = 1024;
const DEEPEST_NULL = 1e-10;

const RADIANS_PER_DEGREE = Math.PI / 180;

/** The loss of 12·(angle / beamwidth)² dB, in octaves per squared turn. */
const narrowness = (beamwidth: number): number => 12 * OCTAVES_PER_DB * (360 / beamwidth) ** 2;

const columns = new Map<string, Float32Array>();

/** log2 of M·(sinc(M·x) / sinc(x))², for x from 0 to 2·`spacing`, which is in wavelengths. */
function columnGains(elements: number, spacing: number): Float32Array {
  const steps = STEPS_PER_LOBE * elements;
  const table =
    columns.get(`${elements} ${spacing}`) ??
    new Float32Array(steps + 2).map((_, step) => {
      const angle = (2 * spacing * Math.PI * step) / steps;
      const amplitude =
        Math.abs(Math.sin(angle)) < 1e-9 ? elements : Math.sin(elements * angle) / Math.sin(angle);
      return Math.log2(Math.max((amplitude * amplitude) / elements, DEEPEST_NULL));
    });
  columns.set(`${elements} ${spacing}`, table);
  return table;
}

const isSector = ({ azimuth }: Equipment): boolean => !Number.isNaN(azimuth);

function areAlike(masts: readonly Mast[]): boolean {
  const model = masts[0].stations;
  const isLike = (one: Equipment, i: number, mast: number): boolean =>
    one.station === mast * model.length + i &&
    one.tilt === model[0].tilt &&
    one.mechanicalTilt === 0 &&
    (["azimuth", "beamwidth", "gainDbi", "powerDb"] as const).every((key) => one[key] === model[i][key]);
  return masts.every(
    ({ stations }, mast) =>
      stations.length === model.length && stations.every((one, i) => isLike(one, i, mast)),
  );
}

/** What all sectors share, if there are any. Under the power law only their horizontal pattern applies. */
export function loadPattern(
  arena: Arena,
  masts: readonly Mast[],
  { propagation, sectorAntenna, multipath }: RadioOptions,
): K.SectorPattern | undefined {
  if (!masts.some(({ stations }) => stations.some(isSector))) return undefined;
  const elements = propagation ? sectorAntenna.elements : 1;
  return new K.SectorPattern(arena, {
    verticalNarrowness: propagation ? narrowness(VERTICAL_BEAMWIDTH) : 0,
    areMastsAlike: areAlike(masts),
    columnGains: columnGains(elements, multipath?.spacing[1] ?? 0.5),
    columnSteps: (STEPS_PER_LOBE * elements) / 2,
  });
}

function kindOf(equipment: Equipment, before: Equipment | undefined): number {
  if (!isSector(equipment)) return K.OMNIDIRECTIONAL;
  if (equipment.mechanicalTilt !== 0) return K.TURNED_SECTOR;
  const isLike = before && isSector(before) && before.mechanicalTilt === 0 && before.tilt === equipment.tilt;
  return isLike ? K.SECTOR_LIKE_LAST : K.SECTOR;
}

/** A mast's antennas as a list, from the one at `index` on. */
function loadAntennas(
  arena: Arena,
  stations: readonly Equipment[],
  index: number,
  planeAngle: number,
): K.Antenna {
  const { station, azimuth, tilt, mechanicalTilt, beamwidth, gainDbi, powerDb } = stations[index];
  // Turning the plane anticlockwise moves every bearing clockwise.
  const bearing = azimuth * RADIANS_PER_DEGREE + planeAngle;
  return new K.Antenna(arena, {
    station,
    kind: kindOf(stations[index], stations[index - 1]),
    gain: OCTAVES_PER_DB * (gainDbi + powerDb),
    azimuth: bearing / (2 * Math.PI),
    narrowness: narrowness(beamwidth),
    sineOfTilt: Math.sin(tilt * RADIANS_PER_DEGREE),
    cosAzimuth: Math.cos(bearing),
    sinAzimuth: Math.sin(bearing),
    cosTurn: Math.cos(mechanicalTilt * RADIANS_PER_DEGREE),
    sinTurn: Math.sin(mechanicalTilt * RADIANS_PER_DEGREE),
    next: index + 1 < stations.length ? loadAntennas(arena, stations, index + 1, planeAngle) : undefined,
  });
}

export function loadMast(
  arena: Arena,
  { site, stations }: Mast,
  { x, y, turn }: Stations,
  { propagation }: RadioOptions,
): K.Mast {
  const [{ station, height }] = stations;
  const antenna = loadAntennas(arena, stations, 0, Math.atan2(turn[1], turn[0]));
  const mast = new K.Mast(arena, {
    x: x[station],
    y: y[station],
    height,
    site,
    stations: stations.length,
    antenna,
  });
  if (propagation?.model !== "rma") return mast;
  const { breakpoint, far, blocked } = SCENARIOS.rma({ ...propagation, stationHeight: height });
  mast.breakpoint = breakpoint;
  [mast.farGain] = inOctaves(far);
  [mast.blockedGain, mast.blockedSlope] = inOctaves(blocked);
  return mast;
}
