// The candidates of the adaptive scheduler, as the package mimo needs them: who would spare each if it were served, and
// the mean of what it would then be left with. A station knows its users' strongest interferers one by one.
import { exists, Floats, Ints } from "../../../kernel/assembly/column";
import { indexOf } from "../../../kernel/assembly/search";
import { addListener, Listeners } from "../../../mimo/assembly/listeners";
import { addPair } from "../../../mimo/assembly/pairs";
import { Selection } from "../../../mimo/assembly/scheduler/selection";
import { addPick, closeStation, MOST_SPARERS } from "../allocation/allocation";
import { Candidates, findCandidates } from "../allocation/candidates";
import { Interferers } from "../allocation/interferers";
import { ACTIVE_RADIATE, FROM_CELL, GRANTS_ALL, GRANTS_PARTNERS, isScheduled } from "../allocation/schedule";
import { isPartner } from "../allocation/sparing";
import { meanSignal, prelog } from "../links/link-model";
import { Hearing, isInCluster, unknownShare } from "./hearing";

/** Regularised beams spare a user only until their leak is small beside its J. A station reckons with this share more. */
const SOFT_LEAK: f32 = 0.25;

@unmanaged
export class Outlook {
  hearing: Hearing;
  candidates: Candidates;
  interferers: Interferers;
  /** [user] The rate so far, whose reciprocal is the user's weight. */
  credit: Floats;
  /** A user asks this many of its strongest interferers to spare it, if their gain exceeds `leastGain`. */
  asked: i32;
  leastGain: f32;
  /** [station] The share of its whole power that it is expected to send, and their mean. */
  load: Floats;
  meanLoad: f32 = 0;
  /** [user] 1 more than the last of the schedule's wishes that names the user, or 0, and [wish] the same before it. */
  lastWish: Ints;
  earlierWish: Ints;
}

/** Finds a station's candidates, and returns their number. A region that only goes first gives way to the whole cell. */
function findOwn(outlook: Outlook, station: i32): i32 {
  const schedule = outlook.hearing.schedule;
  const from = schedule.pickFrom[station];
  if (from === 0 || schedule.power[station] === 0) return 0;
  findCandidates(outlook.candidates, schedule, station, from & FROM_CELL ? FROM_CELL : from);
  return outlook.candidates.count;
}

/** Fills `load`, and returns the number of candidates. */
export function expectLoads(outlook: Outlook): i32 {
  const schedule = outlook.hearing.schedule;
  const next = schedule.nextInCluster;
  const load = outlook.load;
  let candidates = 0;
  load.clear(schedule.stations);
  for (let station = 0; station < schedule.stations; station++) {
    const count = findOwn(outlook, station);
    candidates += count;
    if (count > 0 || (schedule.radiation !== ACTIVE_RADIATE && isScheduled(schedule, station)))
      load[station] = schedule.power[station];
    if (count === 0 || !outlook.hearing.allocation.isJoint) continue;
    for (let s = next[station]; s >= 0 && s !== station; s = next[s]) load[s] = schedule.power[s];
  }
  let total: f32 = 0;
  for (let station = 0; station < schedule.stations; station++) total += load[station];
  outlook.meanLoad = total / f32(schedule.stations);
  return candidates;
}

function isListed(listeners: Listeners, listener: i32, station: i32): bool {
  const pairs = listeners.pairs;
  for (let pair = pairs.first[listener] + 1; pair < pairs.count; pair++)
    if (pairs.station[pair] === station) return true;
  return false;
}

/** Adds a station that is on the air to those that would spare a user. One that is not among its strongest gets a guess. */
function addSparer(outlook: Outlook, listeners: Listeners, listener: i32, user: i32, station: i32): void {
  const interferers = outlook.interferers;
  const kept = interferers.kept;
  const isFull = listeners.pairs.count - listeners.pairs.first[listener] > MOST_SPARERS;
  if (outlook.load[station] === 0 || isFull || isListed(listeners, listener, station)) return;
  const rank = indexOf(interferers.stations.from(kept * user), 0, kept, station);
  const gains = interferers.gains.from(kept * user);
  addPair(
    listeners.pairs,
    listener,
    user,
    station,
    rank < kept ? gains[rank] : max<f32>(gains[kept - 1] / 2, 1e-12),
  );
}

function addSparers(outlook: Outlook, listeners: Listeners, listener: i32, user: i32, home: i32): void {
  const schedule = outlook.hearing.schedule;
  for (let s = schedule.nextInCluster[home]; s >= 0 && s !== home; s = schedule.nextInCluster[s])
    addSparer(outlook, listeners, listener, user, s);
  for (
    let wish = schedule.wishCount > 0 ? outlook.lastWish[user] : 0;
    wish > 0;
    wish = outlook.earlierWish[wish - 1]
  )
    addSparer(outlook, listeners, listener, user, schedule.wishes[3 * (wish - 1)]);
  if (!schedule.hasGrants) return;
  const kept = outlook.interferers.kept;
  const gains = outlook.interferers.gains.from(kept * user);
  for (
    let rank = 0, left = outlook.asked;
    left > 0 && rank < kept && gains[rank] > outlook.leastGain;
    rank++
  ) {
    const station = outlook.interferers.stations[kept * user + rank];
    if (outlook.load[station] === 0) continue;
    left--;
    const grants = schedule.grants[station];
    if (grants === GRANTS_ALL || (grants === GRANTS_PARTNERS && isPartner(schedule, station, home)))
      addSparer(outlook, listeners, listener, user, station);
  }
}

function addCandidate(outlook: Outlook, selection: Selection, user: i32, home: i32): void {
  const hearing = outlook.hearing;
  const listeners = selection.listeners;
  const interferers = outlook.interferers;
  const unknown = unknownShare(hearing, user);
  const listener = addListener(listeners, user, home, 0, unknown);
  addSparers(outlook, listeners, listener, user, home);
  const sparers = listeners.pairs.count - listeners.pairs.first[listener] - 1;

  let spared: f32 = 0;
  let own = outlook.load[home];
  let outside = interferers.noise[user] + interferers.weak[user] * outlook.meanLoad;
  for (let at = interferers.kept * user; at < interferers.kept * (user + 1); at++) {
    const station = interferers.stations[at];
    if (station < 0) break;
    const heard = interferers.gains[at] * outlook.load[station];
    if (sparers === 0 || !isListed(listeners, listener, station)) outside += heard;
    else if (hearing.allocation.isJoint && isInCluster(hearing.schedule, station, home)) own += heard;
    else spared += heard;
  }
  outside += unknown * spared;
  if (!hearing.allocation.forcesZeros) outside += min<f32>((1 - unknown) * spared, SOFT_LEAK * outside);
  listeners.outside[listener] = outside;
  listeners.leak[listener] = unknown * own;
  selection.weight[listener] = 1 / outlook.credit[user];

  // Pilots are reckoned as for a user who is served alone.
  const model = hearing.model;
  if (model.coherence > 0)
    selection.weight[listener] *= prelog(
      model,
      (own * meanSignal(model, f32(model.antennas))) / outside,
      1 + sparers,
    );
}

/** Makes listeners of the candidates of all stations, after `expectLoads`. */
export function listCandidates(outlook: Outlook, selection: Selection): void {
  const schedule = outlook.hearing.schedule;
  for (let wish = 0; wish < schedule.wishCount; wish++) {
    outlook.earlierWish[wish] = outlook.lastWish[schedule.wishes[3 * wish + 1]];
    outlook.lastWish[schedule.wishes[3 * wish + 1]] = wish + 1;
  }
  for (let station = 0; station < schedule.stations; station++) {
    const count = findOwn(outlook, station);
    for (let i = 0; i < count; i++) addCandidate(outlook, selection, outlook.candidates.list[i], station);
  }
  for (let wish = 0; wish < schedule.wishCount; wish++) outlook.lastWish[schedule.wishes[3 * wish + 1]] = 0;
}

/** Makes picks of the candidates that were chosen. */
export function takeChoices(outlook: Outlook, selection: Selection): void {
  const allocation = outlook.hearing.allocation;
  const listeners = selection.listeners;
  const first = selection.arrays.firstListener;
  allocation.picks = 0;
  for (let station = 0; station < selection.arrays.stations; station++) {
    for (let listener = first[station]; listener < first[station + 1]; listener++) {
      const user = listeners.pairs.user[listeners.pairs.first[listener]];
      if (listeners.layers[listener] === 0) continue;
      if (exists(allocation.layers)) allocation.layers[allocation.picks] = listeners.layers[listener];
      addPick(allocation, station, user, first[station + 1] - first[station]);
    }
    if (exists(allocation.streams)) allocation.streams[station] = selection.streams[station];
    closeStation(allocation, station);
  }
}
