import {
  buildRegions,
  deploymentOf,
  siteTopology,
  stationsBySite,
  type Topology,
} from "@chromacell/geometry";
import { RADIAN } from "../plane/globe.ts";
import { flatten, type Point } from "../points.ts";
import { spreadOver } from "../stations/polygons.ts";
import type { DemandFile } from "../types.ts";

/** The points that stand for one station's land, and the most in all, past which each station gets fewer. */
const [POINTS_PER_STATION, LEAST_PER_STATION, MOST_POINTS] = [400, 20, 500_000];

/** The degrees between two directions. */
const angleBetween = (a: number, b: number): number => Math.abs(((a - b + 540) % 360) - 180);

/**
 * Per station, points spread evenly over its land: that which is nearer to its site than to any other, and which it
 * faces more nearly than the site's other sectors do. An omnidirectional station has all of its site's.
 */
function landOfStations(topology: Topology): Point[][] {
  const { azimuth } = deploymentOf(topology);
  const { firstHalf, firstPiece, firstVertex, vertices } = buildRegions(siteTopology(topology));
  const each = Math.max(LEAST_PER_STATION, Math.min(POINTS_PER_STATION, MOST_POINTS / azimuth.length));
  const land: Point[][] = [];
  for (const [site, stations] of stationsBySite(topology).entries()) {
    const pieces: Float64Array[] = [];
    for (let piece = firstPiece[firstHalf[site]]; piece < firstPiece[firstHalf[site + 1]]; piece++)
      pieces.push(vertices.subarray(2 * firstVertex[piece], 2 * firstVertex[piece + 1]));
    const [x, y] = topology.stations.subarray(2 * stations[0]);
    // Points are rounded to a centimetre, since a point's id hashes them.
    const points = Array.from(spreadOver(pieces, each * stations.length), (point) => ({
      x: Math.round(100 * point.x) / 100,
      y: Math.round(100 * point.y) / 100,
    }));
    const sectors = stations.filter((station) => !Number.isNaN(azimuth[station]));
    const facing = points.map((point) => {
      const bearing = Math.atan2(point.x - x, point.y - y) / RADIAN;
      const off = sectors.map((station) => angleBetween(azimuth[station], bearing));
      return sectors[off.indexOf(Math.min(...off))];
    });
    for (const station of stations) {
      const own = points.filter((_, i) => facing[i] === station);
      land[station] = own.length > 0 ? own : points;
    }
  }
  return land;
}

/** Each station's traffic, spread evenly over its land. One that has no land in the window has no traffic. */
export function demandOfCells(topology: Topology, traffic: Float64Array): Required<DemandFile["demand"]> {
  const lands = landOfStations(topology);
  const cells = traffic.map((own, station) => (lands[station].length > 0 ? own : 0));
  const weighted = lands.flatMap((land, station) =>
    cells[station] > 0 ? land.map((point) => ({ ...point, weight: cells[station] / land.length })) : [],
  );
  return { points: flatten(weighted), weights: Float64Array.from(weighted, ({ weight }) => weight), cells };
}
