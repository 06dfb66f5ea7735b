import { deploymentOf, stationsBySite, type Topology } from "@chromacell/geometry";
import type { RadioOptions } from "../types.ts";

/** One station, with the campaign's values wherever its deployment gives none. Angles are degrees. */
export interface Equipment {
  readonly station: number;
  readonly height: number;
  /** Relative to the campaign's transmit power. */
  readonly powerDb: number;
  /** The gain of a sector's element, or of a whole omnidirectional antenna. */
  readonly gainDbi: number;
  /** NaN for an omnidirectional antenna. */
  readonly azimuth: number;
  /** The electrical tilt, and the angle by which the panel is turned down. */
  readonly tilt: number;
  readonly mechanicalTilt: number;
  readonly beamwidth: number;
}

/** The stations of one site at one height, which share a path loss. */
export interface Mast {
  readonly site: number;
  readonly stations: readonly Equipment[];
}

const given = (column: Float64Array | undefined, station: number): number | undefined =>
  column === undefined || Number.isNaN(column[station]) ? undefined : column[station];

export function median(values: Float64Array): number {
  return values.slice().sort()[values.length >> 1] ?? 0;
}

/** Per station, its transmit power in dB over the campaign's. The power law has none, so there it is over the median. */
export function relativePowers(topology: Topology, { propagation }: RadioOptions): Float64Array {
  const { powerDbm, powerOffsetDb } = topology.deployment ?? {};
  const nominal = propagation?.transmitPowerDbm ?? (powerDbm ? median(powerDbm.filter(Number.isFinite)) : 0);
  return new Float64Array(topology.stations.length / 2).map(
    (_, station) => (given(powerDbm, station) ?? nominal) - nominal + (given(powerOffsetDb, station) ?? 0),
  );
}

export function mastsOf(topology: Topology, radio: RadioOptions): Mast[] {
  const deployment = deploymentOf(topology);
  const antenna = radio.sectorAntenna;
  const powers = relativePowers(topology, radio);
  const equip = (station: number): Equipment => {
    const azimuth = deployment.azimuth[station];
    const beamwidth = given(deployment.beamwidth, station) ?? antenna.beamwidth;
    const flat = {
      station,
      azimuth,
      beamwidth,
      powerDb: powers[station],
      height: 0,
      tilt: 0,
      mechanicalTilt: 0,
      gainDbi: 0,
    };
    // Under the power law, only a sector's horizontal pattern applies.
    if (!radio.propagation) return flat;
    const peak = given(deployment.peakGainDbi, station);
    const ofElement = peak === undefined ? antenna.gainDbi : peak - 10 * Math.log10(antenna.elements);
    return {
      ...flat,
      height: given(deployment.height, station) ?? radio.propagation.stationHeight,
      tilt: given(deployment.tilt, station) ?? antenna.tilt,
      mechanicalTilt: given(deployment.mechanicalTilt, station) ?? 0,
      gainDbi: Number.isNaN(azimuth) ? (peak ?? 0) : ofElement,
    };
  };
  return stationsBySite(topology).flatMap((members, site) => {
    const stations = members.map(equip);
    const heights = [...new Set(stations.map(({ height }) => height))];
    return heights.map((height) => ({ site, stations: stations.filter((one) => one.height === height) }));
  });
}
