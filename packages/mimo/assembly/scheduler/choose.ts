// The adaptive scheduler. An array adds the stream that most raises its worth, less the prices of the stations that
// would spare it, and stops when none does. Arrays that spare each other's users take turns, so each sees the others'
// choices so far.
import { blocksOf } from "../../../kernel/assembly/column";
import { isServed, listenerOf, loadTable, ridgeOfSpared, Selection } from "./selection";
import { hold } from "./table";
import { setRidges, weighColumns, weighHeld } from "./worth";

/** Sets the service for the array's streams, with one more at the station `adding`, unless that is -1. */
function planService(selection: Selection, leader: i32, adding: i32): void {
  let most = 1;
  for (let station = leader; station >= 0; station = selection.arrays.next[station])
    most = max(most, selection.streams[station] + i32(station === adding));
  selection.service.ownShare = 0;
  // A joint array's beams have one power, which its busiest station limits.
  selection.service.power = 1 / f32(most);
}

function currentWorth(selection: Selection, leader: i32): f32 {
  planService(selection, leader, -1);
  return weighHeld(selection.table, selection.service);
}

/** What the stations that would spare an own column's stream ask for it. */
function priceOf(selection: Selection, column: i32): f32 {
  const listeners = selection.listeners;
  const end = listeners.pairs.first[listenerOf(selection, column) + 1];
  let price: f32 = 0;
  for (let pair = selection.table.pair[column] + 1; pair < end; pair++)
    price += selection.price[pair * listeners.dimensions.layers + selection.table.layer[column]];
  return price;
}

/** Counts a column's stream for its user and its station, or with -1 takes it back. */
function count(selection: Selection, column: i32, change: i32): void {
  selection.listeners.layers[listenerOf(selection, column)] += change;
  selection.streams[selection.listeners.pairs.station[selection.table.pair[column]]] += change;
}

/** Adds the best stream, if it raises the array's `worth` by more than its price. Returns the new worth, or else -1. */
function addBest(selection: Selection, leader: i32, worth: f32): f32 {
  const arrays = selection.arrays;
  const table = selection.table;
  const layers = selection.listeners.layers;
  let best = -1;
  let bestWorth: f32 = 0;
  // The others count on a station with candidates being on the air, so its first stream need not cover its price.
  let bestNet = table.held === 0 ? f32(-Infinity) : worth;
  for (let station = leader; station >= 0; station = arrays.next[station]) {
    const first = table.firstColumn[arrays.place[station]];
    const end = table.firstColumn[arrays.place[station] + 1];
    if (first === end || selection.streams[station] >= selection.mostStreams[station]) continue;
    planService(selection, leader, station);
    setRidges(table, selection.service, first >> 2, blocksOf(end));
    weighColumns(table, selection.service, first >> 2, blocksOf(end));
    for (let column = first; column < end; column++) {
      const gross = table.worth[column];
      if (!(gross > bestNet && gross > 0) || table.layer[column] !== layers[listenerOf(selection, column)])
        continue;
      const net = gross - priceOf(selection, column);
      if (!(net > bestNet)) continue;
      best = column;
      bestWorth = gross;
      bestNet = net;
    }
  }
  if (best < 0) return -1;
  count(selection, best, 1);
  hold(table, best);
  return bestWorth;
}

/**
 * Channel errors cost a stream that is sent alone almost nothing, so one alone can beat the best set of several. The
 * greedy search would not get past that dip, so it counts every leak in full, and the two are compared here.
 */
function preferAlone(selection: Selection, leader: i32): void {
  const arrays = selection.arrays;
  const table = selection.table;
  const service = selection.service;
  const own = table.firstColumn[arrays.size[leader]];
  const held = table.held;
  planService(selection, leader, -1);
  service.ownShare = 1 / f32(max(held, 1));
  let bestWorth = weighHeld(table, service);
  service.ownShare = 1;
  service.power = 1;
  table.held = 0;
  setRidges(table, service, 0, blocksOf(own));
  weighColumns(table, service, 0, blocksOf(own));
  table.held = held;
  let best = -1;
  for (let column = 0; column < own; column += selection.listeners.dimensions.layers) {
    if (!(table.worth[column] > bestWorth)) continue;
    best = column;
    bestWorth = table.worth[column];
  }
  if (best < 0) return;
  while (table.held > 0) count(selection, table.heldColumn[--table.held], -1);
  count(selection, best, 1);
  hold(table, best);
}

/** Sets the array's price for each stream that another array may yet add. */
function setPrices(selection: Selection, leader: i32): void {
  const table = selection.table;
  const own = table.firstColumn[selection.arrays.size[leader]];
  const worth = currentWorth(selection, leader);
  for (let column = own; column < table.columns; column++)
    table.ridge[column] = ridgeOfSpared(selection, column, 1);
  weighColumns(table, selection.service, own >> 2, table.blocks);
  for (let column = own; column < table.columns; column++) {
    const at = table.pair[column] * selection.listeners.dimensions.layers + table.layer[column];
    if (!isServed(selection, column)) selection.price[at] = max<f32>(worth - table.worth[column], 0);
  }
}

/** Whether an array spares others' users, or others spare its own. */
function isTied(selection: Selection, leader: i32): bool {
  const arrays = selection.arrays;
  const pairs = selection.listeners.pairs;
  if (selection.table.columns > selection.table.firstColumn[arrays.size[leader]]) return true;
  for (let station = leader; station >= 0; station = arrays.next[station]) {
    const end = pairs.first[arrays.firstListener[station + 1]];
    for (let pair = pairs.first[arrays.firstListener[station]]; pair < end; pair++)
      if (arrays.leader[pairs.station[pair]] !== leader) return true;
  }
  return false;
}

/** Lets an array add up to `steps` streams for each of its stations, or all that it wants if it is tied to no other. */
function takeTurn(selection: Selection, leader: i32, steps: i32): void {
  const table = selection.table;
  const room = loadTable(selection, leader);
  const size = selection.arrays.size[leader];
  let most = 0;
  for (let station = leader; station >= 0; station = selection.arrays.next[station])
    most += selection.mostStreams[station];
  most = min(most, room);
  const end = isTied(selection, leader) ? min(most, table.held + steps * size) : most;
  let worth = table.held > 0 ? currentWorth(selection, leader) : 0;
  while (table.held < end) {
    const next = addBest(selection, leader, worth);
    if (next < 0) break;
    worth = next;
  }
  selection.isOpen[leader] = u8(table.held === end && end < most);
  if (selection.hasErrors && !selection.isOpen[leader]) preferAlone(selection, leader);
  if (table.columns > table.firstColumn[size] && table.held > 0) setPrices(selection, leader);
}

/**
 * Gives a turn to the open arrays among those at the places from `first` up to `end`, where place 0 is the station
 * `start`. Returns how many of them close.
 */
export function takeTurns(selection: Selection, start: i32, first: i32, end: i32, steps: i32): i32 {
  const stations = selection.arrays.stations;
  let closed = 0;
  for (let place = first; place < end; place++) {
    const leader = start + place < stations ? start + place : start + place - stations;
    if (!selection.isOpen[leader]) continue;
    takeTurn(selection, leader, steps);
    closed += 1 - selection.isOpen[leader];
  }
  return closed;
}
