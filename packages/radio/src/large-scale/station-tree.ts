import { padded, type Stations } from "./stations.ts";

/**
 * A tree with four children to a node, and siblings side by side in a block. The first nodes are the
 * stations, then come the groups of 4, of 16, and so on; the last block is the top.
 */
export interface StationTree {
  readonly firstGroup: number;
  readonly nodeOfStation: Int32Array;
  /** Padding repeats the last station. */
  readonly stationOfNode: Int32Array;
  /** -1 for a station, and for the padding that fills a level's last block. */
  readonly childBlock: Int32Array;
  readonly x: Float32Array;
  readonly y: Float32Array;
  /** From a node's centre to the furthest of its stations. */
  readonly radius: Float32Array;
  /** Its number of stations. */
  readonly size: Int32Array;
}

function extent(members: Int32Array, along: Float32Array): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const station of members) {
    low = Math.min(low, along[station]);
    high = Math.max(high, along[station]);
  }
  return [low, high];
}

/** Orders stations as a k-d tree's leaves, split at powers of two so that every aligned run is compact. */
function arrange(members: Int32Array, stations: Stations): void {
  if (members.length <= 4) return;
  const [west, east] = extent(members, stations.x);
  const [south, north] = extent(members, stations.y);
  const along = east - west >= north - south ? stations.x : stations.y;
  members.sort((a, b) => along[a] - along[b] || a - b);
  const split = 2 ** (31 - Math.clz32(members.length - 1));
  arrange(members.subarray(0, split), stations);
  arrange(members.subarray(split), stations);
}

export function stationTree(stations: Stations): StationTree {
  const order = Int32Array.from({ length: stations.count }, (_, station) => station);
  arrange(order, stations);
  const levels = [stations.count];
  while (levels[levels.length - 1] > 4) levels.push(Math.ceil(levels[levels.length - 1] / 4));
  const nodes = levels.reduce((sum, count) => sum + padded(count), 0);
  const [x, y, radius] = [new Float32Array(nodes), new Float32Array(nodes), new Float32Array(nodes)];
  const childBlock = new Int32Array(nodes).fill(-1);
  const size = new Int32Array(nodes);
  const nodeOfStation = new Int32Array(stations.count);
  for (const [node, station] of order.entries()) nodeOfStation[station] = node;

  let node = 0;
  let block = 0;
  for (const [level, count] of levels.entries()) {
    for (let i = 0; i < padded(count); i++, node++) {
      // Padding repeats the last node, with no load.
      const first = Math.min(i, count - 1) * 4 ** level;
      const members = order.subarray(first, first + 4 ** level);
      size[node] = members.length;
      x[node] = members.reduce((sum, station) => sum + stations.x[station], 0) / members.length;
      y[node] = members.reduce((sum, station) => sum + stations.y[station], 0) / members.length;
      for (const station of members) {
        const [dx, dy] = [stations.x[station] - x[node], stations.y[station] - y[node]];
        radius[node] = Math.max(radius[node], Math.sqrt(dx * dx + dy * dy));
      }
      if (level > 0 && i < count) childBlock[node] = block++;
    }
  }
  const firstGroup = padded(stations.count);
  const stationOfNode = new Int32Array(firstGroup).fill(order[order.length - 1]);
  stationOfNode.set(order);
  return { firstGroup, nodeOfStation, stationOfNode, childBlock, x, y, radius, size };
}
