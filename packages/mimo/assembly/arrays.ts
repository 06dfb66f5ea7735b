// An array is the antennas that form beams together: those of one station, or under joint transmission those of a
// cluster that has a user. Its leader is its lowest station. Columns are [station].
import { exists, Floats, Ints, none } from "../../kernel/assembly/column";
import { Listeners } from "./listeners";

@unmanaged
export class Arrays {
  stations: i32;
  /** Only under joint transmission: the next station around its cluster, in rising order, or -1 if it is alone. */
  nextInCluster: Ints = none<Ints>();
  /** The share of its whole power at which it may send. */
  power: Floats;

  /** `groupArrays` fills the rest. The next station of an array is -1 after its last. */
  leader: Ints;
  next: Ints;
  /** Its place in its array, from 0, and for a leader the array's stations. */
  place: Ints;
  size: Ints;
  /** Its own listeners are those from `firstListener[s]` up to `firstListener[s + 1]`. */
  firstListener: Ints;
  /** The first pair in which it spares a listener of another array, or -1. */
  firstSpared: Ints;
}

export function listenersOf(arrays: Arrays, station: i32): i32 {
  return arrays.firstListener[station + 1] - arrays.firstListener[station];
}

function joinCluster(arrays: Arrays, leader: i32): void {
  const ring = arrays.nextInCluster;
  let listeners = listenersOf(arrays, leader);
  for (let s = ring[leader]; s !== leader; s = ring[s]) {
    if (s < leader) return;
    listeners += listenersOf(arrays, s);
  }
  if (listeners === 0) return;
  for (let s = leader; ring[s] !== leader; s = ring[s]) {
    arrays.next[s] = ring[s];
    arrays.leader[ring[s]] = leader;
    arrays.place[ring[s]] = arrays.size[leader];
    arrays.size[leader] += 1;
  }
}

/** Forms the arrays, and lists for each station its own listeners and the pairs that it spares. */
export function groupArrays(arrays: Arrays, listeners: Listeners): void {
  const pairs = listeners.pairs;
  let listener = 0;
  for (let station = 0; station < arrays.stations; station++) {
    arrays.leader[station] = station;
    arrays.next[station] = -1;
    arrays.place[station] = 0;
    arrays.size[station] = 1;
    arrays.firstSpared[station] = -1;
    while (listener < listeners.count && pairs.station[pairs.first[listener]] === station) listener++;
    arrays.firstListener[station + 1] = listener;
  }
  for (let station = 0; exists(arrays.nextInCluster) && station < arrays.stations; station++)
    if (arrays.nextInCluster[station] > station) joinCluster(arrays, station);
  for (listener = 0; listener < listeners.count; listener++) {
    const home = arrays.leader[pairs.station[pairs.first[listener]]];
    for (let pair = pairs.first[listener]; pair < pairs.first[listener + 1]; pair++) {
      const station = pairs.station[pair];
      listeners.listener[pair] = listener;
      if (arrays.leader[station] === home) continue;
      listeners.nextSpared[pair] = arrays.firstSpared[station];
      arrays.firstSpared[station] = pair;
    }
  }
}
