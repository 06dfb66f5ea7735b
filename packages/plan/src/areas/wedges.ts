import { deploymentOf, StationIndex, siteTopology, type Topology } from "@chromacell/geometry";

/** The radius of each station's wedge on a map: a fifth of the way to the next site, kept from 15 to 300 m. */
export function wedgeRadii(topology: Topology): Float64Array {
  const index = new StationIndex(siteTopology(topology));
  return Float64Array.from(deploymentOf(topology).site, (_, station) => {
    index.find(topology.stations[2 * station], topology.stations[2 * station + 1]);
    return Math.max(15, Math.min(300, Math.sqrt(index.secondSquared) / 5));
  });
}

/** The degrees across a station's wedge: its own beamwidth, or the usual one. */
export const wedgeWidth = ({ deployment }: Topology, station: number): number =>
  deployment?.beamwidth?.[station] || 65;
