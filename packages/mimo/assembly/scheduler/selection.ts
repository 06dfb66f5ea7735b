// The state of the adaptive scheduler in a slot, and the table that it gives an array. The listeners are the candidates,
// and their `layers` count the streams chosen so far.
import { Bytes, Floats, Ints } from "../../../kernel/assembly/column";
import { all } from "../../../kernel/assembly/math";
import { Arrays, listenersOf } from "../arrays";
import { rowSize } from "../dimensions";
import { homeOf, impairmentOf, knownRow, knownShare, Listeners } from "../listeners";
import { findNorms, hold, openTable, spareColumn, Table, writeBlock } from "./table";
import { Service } from "./worth";

@unmanaged
export class Selection {
  listeners: Listeners;
  arrays: Arrays;
  table: Table;
  service: Service;
  /** Whether any share of the channels is unknown. */
  hasErrors: bool;
  /** [listener] The weight of its rate, such as 1 over its throughput so far. */
  weight: Floats;
  /** [station] The most streams that it may send, and those chosen so far. */
  mostStreams: Ints;
  streams: Ints;
  /** [station] For a leader, whether its array may still add a stream. */
  isOpen: Bytes;
  /** [pair] The amplitude of its known channel, with its station's power. */
  amplitude: Floats;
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
  const pairs = listeners.pairs;
  for (let pair = 0; pair < pairs.count; pair++) {
    const gain = pairs.gain[pair] * arrays.power[pairs.station[pair]];
    selection.amplitude[pair] = sqrt(gain * knownShare(listeners, listeners.listener[pair]));
  }
  selection.price.clear(pairs.count * layers);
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

/** The pair by which an own column's user hears another station of the array, or -1. */
function pairWith(selection: Selection, column: i32, station: i32): i32 {
  const pairs = selection.listeners.pairs;
  const end = pairs.first[listenerOf(selection, column) + 1];
  for (let pair = selection.table.pair[column]; pair < end; pair++)
    if (pairs.station[pair] === station) return pair;
  return -1;
}

function findSources(selection: Selection, station: i32, own: i32): void {
  const table = selection.table;
  const dimensions = selection.listeners.dimensions;
  const stations = selection.listeners.pairs.station;
  const size = rowSize(dimensions);
  const rows = dimensions.subbands * dimensions.layers;
  const first = 4 * table.blocks * selection.arrays.place[station];
  const source = table.source.from(first);
  const amplitude = table.amplitude.from(first);
  source.setBlock(table.blocks - 1, all(0));
  amplitude.setBlock(table.blocks - 1, all(0));
  for (let column = 0, columns = table.columns; column < columns; column++) {
    let pair = table.pair[column];
    if (stations[pair] !== station) pair = column < own ? pairWith(selection, column, station) : -1;
    source[column] = pair < 0 ? 0 : (pair * rows + table.layer[column]) * size;
    amplitude[column] = pair < 0 ? 0 : selection.amplitude[pair];
  }
}

function writeChannels(selection: Selection, leader: i32, own: i32): void {
  const table = selection.table;
  const size = selection.arrays.size[leader];
  for (let station = leader; station >= 0; station = selection.arrays.next[station])
    findSources(selection, station, own);
  for (let subband = 0; subband < table.subbands; subband++) {
    const known = knownRow(selection.listeners, 0, subband, 0);
    for (let block = 0; block < table.blocks; block++)
      for (let member = 0; member < size; member++) writeBlock(table, subband, block, member, known);
  }
}

/**
 * Fills the table with an array's channels, as they are left by the streams that it spares, and holds those that it
 * has chosen. Returns how many streams it has antennas for.
 */
export function loadTable(selection: Selection, leader: i32): i32 {
  const table = selection.table;
  const size = selection.arrays.size[leader];
  openTable(table, size, nameColumns(selection, leader));
  const own = table.firstColumn[size];
  writeChannels(selection, leader, own);
  let chosen = 0;
  for (let station = leader; station >= 0; station = selection.arrays.next[station])
    chosen += selection.streams[station];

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
