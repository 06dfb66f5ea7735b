// The land on which placed users fall, and the sites that they keep clear of, for assembly/users/land.ts.
import { landOf, ringsImage, siteTopology, type Topology } from "@chromacell/geometry";
import { indoorsOf } from "@chromacell/propagation";
import * as K from "../../generated/kernel.ts";
import type { Scene } from "../large-scale/scene.ts";
import { loadLaw } from "./law.ts";

/** The land in triangles of six numbers each, a corner and two sides, with their areas. */
interface Triangles {
  readonly corners: Float64Array;
  readonly areas: Float64Array;
}

/** A site file's replicates share one topology, whose land can take a while to find. */
const known = new WeakMap<Topology, Triangles>();

function trianglesOf(topology: Topology): Triangles {
  const found = known.get(topology);
  if (found) return found;
  const corners: number[] = [];
  const areas: number[] = [];
  for (const polygon of landOf(topology)) {
    for (let at = 2; at < polygon.length - 2; at += 2) {
      const [ux, uy, vx, vy] = [0, 1, 2, 3].map((i) => polygon[at + i] - polygon[i & 1]);
      corners.push(polygon[0], polygon[1], ux, uy, vx, vy);
      areas.push(Math.abs(ux * vy - uy * vx) / 2);
    }
  }
  const triangles = { corners: Float64Array.from(corners), areas: Float64Array.from(areas) };
  known.set(topology, triangles);
  return triangles;
}

/** The area on which users fall, in square metres. */
export function landArea(topology: Topology): number {
  return trianglesOf(topology).areas.reduce((sum, area) => sum + area, 0);
}

/** The shifts from the layout to itself and to the images that touch it. */
function imagesOf({ wrapAround, rings, window }: Topology): number[][] {
  if (!wrapAround) return [[0, 0]];
  if (!rings) return [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j) => [i * window[4], j * window[5]]));
  const [x, y] = ringsImage(rings);
  const turned = (angle: number): number[] => [
    x * Math.cos(angle) - y * Math.sin(angle),
    x * Math.sin(angle) + y * Math.cos(angle),
  ];
  return [[0, 0], ...[0, 1, 2, 3, 4, 5].map((sixth) => turned((sixth * Math.PI) / 3))];
}

/** Lists, for each cell of a grid over the window, the sites that are within `reach` of it. */
function loadCloseSites({ arena, topology, users }: Scene, reach: number): K.CloseSites {
  const sites = siteTopology(topology).stations;
  const [xs, ys] = [0, 1].map((axis) => topology.window.filter((_, at) => at % 2 === axis));
  // The grid overlaps the window by a metre, so that no rounding can put a user outside it.
  const [west, south] = [Math.min(...xs) - 1, Math.min(...ys) - 1];
  const [width, height] = [Math.max(...xs) + 1 - west, Math.max(...ys) + 1 - south];
  const side = Math.max(reach, Math.sqrt((width * height) / (16 * sites.length + 1)));
  const [columns, rows] = [Math.floor(width / side) + 1, Math.floor(height / side) + 1];
  const entries: { cell: number; x: number; y: number }[] = [];
  for (const [dx, dy] of imagesOf(topology)) {
    for (let at = 0; at < sites.length; at += 2) {
      const [x, y] = [sites[at] + dx, sites[at + 1] + dy];
      const lastRow = Math.min(rows - 1, (y + reach - south) / side);
      const lastColumn = Math.min(columns - 1, (x + reach - west) / side);
      for (let row = Math.max(0, Math.floor((y - reach - south) / side)); row <= lastRow; row++) {
        for (let column = Math.max(0, Math.floor((x - reach - west) / side)); column <= lastColumn; column++)
          entries.push({ cell: row * columns + column, x, y });
      }
    }
  }
  entries.sort((a, b) => a.cell - b.cell);
  const first = new Int32Array(rows * columns + 1);
  for (const { cell } of entries) first[cell + 1]++;
  for (let cell = 1; cell < first.length; cell++) first[cell] += first[cell - 1];
  const points = entries.flatMap(({ x, y }) => [x, y]);
  const minDistance = users.minDistance;
  return new K.CloseSites(arena, {
    minDistance,
    west,
    south,
    cellsPerMetre: 1 / side,
    columns,
    first,
    points,
  });
}

export function loadLand(scene: Scene): K.Land {
  const { arena, topology, users, radio } = scene;
  const { corners, areas } = trianglesOf(topology);
  const deepest = radio.propagation && users.indoorShare ? indoorsOf(radio.propagation).deepest : 0;
  const reach = users.minDistance + deepest;
  const close = reach > 0 ? loadCloseSites(scene, reach) : undefined;
  return new K.Land(arena, { shapes: corners, byArea: loadLaw(scene, areas), close });
}
