// The two schedulers that do not see the fading. A station takes its `mostUsers` from its candidates: at random, or
// those with the highest expected rate over their account.
import { exists, Floats, Ints, none } from "../../../kernel/assembly/column";
import { below, Stream } from "../../../kernel/assembly/random";
import { indexOf } from "../../../kernel/assembly/search";
import { Allocation, addPick, closeStation } from "./allocation";
import { Candidates, findCandidates, waitingInCell } from "./candidates";
import { FairRule, recallRate, rememberedRates } from "./fair-rule";
import { FROM_CELL, FROM_REGION, Schedule } from "./schedule";

@unmanaged
export class Picker {
  schedule: Schedule;
  candidates: Candidates;
  allocation: Allocation;
  stream: Stream;
  /** Without these two, picks are random. */
  fair: FairRule = none<FairRule>();
  credit: Floats = none<Floats>();
}

function isPicked(allocation: Allocation, station: i32, user: i32): bool {
  for (let pick = allocation.firstPick[station]; pick < allocation.picks; pick++)
    if (allocation.user[pick] === user) return true;
  return false;
}

function pickAtRandom(picker: Picker, station: i32, list: Ints, count: i32, wanted: i32): void {
  for (let left = wanted; left > 0; ) {
    const user = list[below(picker.stream, count)];
    if (isPicked(picker.allocation, station, user)) continue;
    addPick(picker.allocation, station, user, count);
    left--;
  }
}

function pickFairly(picker: Picker, station: i32, list: Ints, count: i32, wanted: i32): void {
  const fair = picker.fair;
  const scores = fair.scores;
  const rates = rememberedRates(fair, picker.schedule, station);
  for (let i = 0; i < count; i++)
    scores[i] = recallRate(fair, picker.schedule, rates, list[i], station) / picker.credit[list[i]];
  for (let left = wanted; left > 0; ) {
    let best = 0;
    for (let i = 1, most = scores[0]; i < count; i++) {
      if (scores[i] <= most) continue;
      most = scores[i];
      best = i;
    }
    scores[best] = -1;
    if (isPicked(picker.allocation, station, list[best])) continue;
    addPick(picker.allocation, station, list[best], count);
    left--;
  }
}

/** Adds picks from one set of a station's candidates, which holds any that it has picked already. */
function pickFrom(picker: Picker, station: i32, from: u8): void {
  const candidates = picker.candidates;
  const picked = picker.allocation.picks - picker.allocation.firstPick[station];
  const most = picker.schedule.mostUsers[station];
  if (picked === most) return;
  findCandidates(candidates, picker.schedule, station, from);
  const wanted = min(most, candidates.count) - picked;
  if (wanted <= 0) return;
  if (exists(picker.fair)) pickFairly(picker, station, candidates.list, candidates.count, wanted);
  else pickAtRandom(picker, station, candidates.list, candidates.count, wanted);
}

/** `pickUsers` where each station takes one user at random from a range: its half-region, or else its cell. */
function pickOneEach(picker: Picker): void {
  const schedule = picker.schedule;
  const allocation = picker.allocation;
  const users = picker.candidates.users;
  const firstUser = users.firstUser;
  let picks = 0;
  for (let station = 0, stations = schedule.stations, end = 0; station < stations; station++) {
    const from = schedule.pickFrom[station];
    const start = end;
    end = users.firstHalf[station + 1];
    let first = 0;
    let count = 0;
    if (from & FROM_REGION) {
      const half = min(indexOf(users.halfSecond, start, end, schedule.nextInCluster[station]), end);
      first = firstUser[half];
      count = firstUser[min(half + 1, end)] - first;
    }
    if (from & FROM_CELL) {
      first = select(first, firstUser[start], count > 0);
      count = select(count, firstUser[end] - first, count > 0);
    }
    if (count > 0) {
      allocation.user[picks] = first + below(picker.stream, count);
      allocation.station[picks] = station;
      allocation.candidates[picks++] = count;
    }
    allocation.firstPick[station + 1] = picks;
  }
  allocation.picks = picks;
}

export function pickUsers(picker: Picker): void {
  const schedule = picker.schedule;
  const hasRanges =
    !schedule.hasLargeCluster && !exists(schedule.lists) && !exists(picker.candidates.waitingInCell);
  if (hasRanges && schedule.usersPerSlot === 1 && !schedule.hasSettings && !exists(picker.fair)) {
    pickOneEach(picker);
    return;
  }
  picker.allocation.picks = 0;
  for (let station = 0; station < schedule.stations; station++) {
    const isActive = schedule.power[station] > 0 && waitingInCell(picker.candidates, station) > 0;
    const from = isActive ? schedule.pickFrom[station] : 0;
    if (from === (FROM_REGION | FROM_CELL)) pickFrom(picker, station, FROM_REGION);
    if (from !== 0) pickFrom(picker, station, from & FROM_CELL ? FROM_CELL : from);
    closeStation(picker.allocation, station);
  }
}
