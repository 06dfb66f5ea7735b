// The state of the adaptive scheduler in a slot, and the table that it gives an array. The listeners are the candidates,
// and their `layers` count the streams chosen so far.
import { Bytes, Floats, Ints } from "../../../kernel/assembly/column";
import { Arrays, listenersOf } from "../arrays";
import { homeOf, impairmentOf, knownRow, knownShare, Listeners } from "../listeners";
import { clearTable, findNorms, hold, spareColumn, Table, writeColumn } from "./table";
import { Service } from "./worth";

@unmanaged
export class Selection {
  listeners: Listeners;
  arrays: Arrays;
  table: Table;
  service: Service;
  /** [listener] The weight of its rate, such as 1 over its throughput so far. */
  weight: Floats;
  /** [station] The most streams that it may send, and those chosen so far. */
  mostStreams: Ints;
  streams: Ints;
  /** [station] For a leader, whether its array may still add a stream. */
  isOpen: Bytes;
  /** [pair][layer] What the pair's station would lose of its worth by sparing that stream. */
  price: Floats;
  /** `openSelection` leaves the most columns and antennas of any table here. */
  mostColumns: i32 = 0;
  mostWidth: i32 = 0;
}

/** Starts with no stream chosen, and returns the number of arrays that have candidates. */
export function openSelection(selection: Selection): i32 {
  const arrays = selection.arrays;
  const listeners = selection.listeners;
  const layers = listeners.dimensions.layers;
  let open = 0;
  selection.price.clear(listeners.pairs.count * layers);
  selection.streams.clear(arrays.stations);
  for (let leader = 0; leader < arrays.stations; leader++) {
    let own = 0;
    let spared = 0;
    for (
      let station = leader;
      station >= 0 && arrays.leader[station] === leader;
      station = arrays.next[station]
    ) {
      own += listenersOf(arrays, station);
      for (let pair = arrays.firstSpared[station]; pair >= 0; pair = listeners.nextSpared[pair]) spared++;
    }
    selection.isOpen[leader] = u8(own > 0);
    open += i32(own > 0);
    selection.mostColumns = max(selection.mostColumns, (own + spared) * layers);
    selection.mostWidth = max(selection.mostWidth, arrays.size[leader] * listeners.dimensions.antennas);
  }
  return open;
}

export function listenerOf(selection: Selection, column: i32): i32 {
  return selection.listeners.listener[selection.table.pair[column]];
}

export function isServed(selection: Selection, column: i32): bool {
  return selection.table.layer[column] < selection.listeners.layers[listenerOf(selection, column)];
}

/** J / p for a stream of another array, whose station has, or with `more` = 1 would have, that many more streams. */
export function ridgeOfSpared(selection: Selection, column: i32, more: i32): f32 {
  const listener = listenerOf(selection, column);
  const streams = selection.streams[homeOf(selection.listeners, listener)] + more;
  return impairmentOf(selection.listeners, listener) * f32(streams);
}

function nameColumn(table: Table, column: i32, pair: i32, layer: i32, weight: f32): void {
  table.pair[column] = pair;
  table.layer[column] = layer;
  table.weight[column] = weight;
}

/** Names the array's own columns, and then those of the others' streams that are served or may yet be. Returns their count. */
function nameColumns(selection: Selection, leader: i32): i32 {
  const arrays = selection.arrays;
  const listeners = selection.listeners;
  const table = selection.table;
  const layers = listeners.dimensions.layers;
  let column = 0;
  for (let station = leader; station >= 0; station = arrays.next[station]) {
    for (
      let listener = arrays.firstListener[station];
      listener < arrays.firstListener[station + 1];
      listener++
    ) {
      for (let layer = 0; layer < layers; layer++, column++) {
        nameColumn(table, column, listeners.pairs.first[listener], layer, selection.weight[listener]);
        table.outside[column] = listeners.outside[listener];
        table.leak[column] = listeners.leak[listener];
      }
    }
    table.firstColumn[arrays.place[station] + 1] = column;
  }
  for (let station = leader; station >= 0; station = arrays.next[station]) {
    for (let pair = arrays.firstSpared[station]; pair >= 0; pair = listeners.nextSpared[pair]) {
      const listener = listeners.listener[pair];
      const isOpen = selection.isOpen[arrays.leader[homeOf(listeners, listener)]];
      const count = isOpen ? layers : listeners.layers[listener];
      for (let layer = 0; layer < count; layer++) nameColumn(table, column++, pair, layer, 0);
    }
  }
  return column;
}

function writePair(selection: Selection, column: i32, pair: i32): void {
  const listeners = selection.listeners;
  const antennas = listeners.dimensions.antennas;
  const station = listeners.pairs.station[pair];
  const gain = listeners.pairs.gain[pair] * selection.arrays.power[station];
  const amplitude = sqrt(gain * knownShare(listeners, listeners.listener[pair]));
  for (let subband = 0; subband < listeners.dimensions.subbands; subband++) {
    const row = knownRow(listeners, pair, subband, selection.table.layer[column]);
    writeColumn(
      selection.table,
      column,
      subband,
      antennas * selection.arrays.place[station],
      row,
      antennas,
      amplitude,
    );
  }
}

function writeOwnColumn(selection: Selection, leader: i32, column: i32): void {
  const pairs = selection.listeners.pairs;
  const first = selection.table.pair[column];
  writePair(selection, column, first);
  if (selection.arrays.size[leader] === 1) return;
  for (let pair = first + 1; pair < pairs.first[listenerOf(selection, column) + 1]; pair++)
    if (selection.arrays.leader[pairs.station[pair]] === leader) writePair(selection, column, pair);
}

/**
 * Fills the table with an array's channels, as they are left by the streams that it spares, and holds those that it
 * has chosen. Returns how many streams it has antennas for.
 */
export function loadTable(selection: Selection, leader: i32): i32 {
  const table = selection.table;
  const size = selection.arrays.size[leader];
  clearTable(table, size * selection.listeners.dimensions.antennas, nameColumns(selection, leader));
  const own = table.firstColumn[size];
  let chosen = 0;
  for (let column = 0; column < own; column++) {
    writeOwnColumn(selection, leader, column);
    chosen += i32(isServed(selection, column));
  }
  for (let column = own; column < table.columns; column++) writePair(selection, column, table.pair[column]);

  // Under zero-forcing each spared stream takes an antenna, but never one that the array's own streams need.
  const softness = selection.service.softness;
  let room = table.width;
  for (let column = own; column < table.columns && (softness > 0 || room > max(chosen, 1)); column++) {
    if (!isServed(selection, column)) continue;
    spareColumn(table, column, softness * ridgeOfSpared(selection, column, 0));
    if (softness === 0) room--;
  }
  findNorms(table);
  for (let column = 0; column < own && table.held < chosen; column++)
    if (isServed(selection, column)) hold(table, column);
  return room;
}
