// Turns what a scheme asked of a slot into beams, and into a link for each measured user that is served.
import { Bytes, Doubles, Floats, Ints } from "./column";
import { creditUnmeasured, fairScores } from "./fair";
import { stations, usersPerSlot } from "./network";
import { below } from "./random";
import { indexOf } from "./search";
import { firstHalf, firstUser, halfOf, halfSecond, locate, MEASURED, mayBeMeasured } from "./users";

/** Requests, as in src/checked-slot.ts. */
const REGION: u8 = 1;
const CELL: u8 = 2;
const LIST: u8 = 4;

/** Values of `interference`, as in src/links/slot-links.ts; `pattern` is 0. */
const ALL = 1;
export const ACTIVE = 2;

export let interference: i32;
export let requests = changetype<Bytes>(0);
export let partners = changetype<Ints>(0);
/** A station's list of candidates starts at the number of its first user. */
export let lists = changetype<Ints>(0);
export let listSizes = changetype<Ints>(0);
/** b(s). */
export let beams = changetype<Floats>(0);
/** The users that the station at hand has picked. */
export let picked = changetype<Ints>(0);

export let linkUser = changetype<Ints>(0);
export let linkHalf = changetype<Ints>(0);
export let linkStation = changetype<Ints>(0);
/** Which of its station's beams serves the link. */
export let linkBeam = changetype<Ints>(0);
export let linkCandidates = changetype<Ints>(0);
export let linkFlags = changetype<Bytes>(0);
export let linkX = changetype<Doubles>(0);
export let linkY = changetype<Doubles>(0);

let links = 0;

export function clearSlot(): void {
  for (let block = 0; block << 2 < stations; block++) partners.setBlock(block, i32x4.splat(-1));
  for (let block = 0; block << 4 < stations; block++) requests.setBlock(block, i32x4.splat(0));
}

function isPicked(user: i32, served: i32): bool {
  for (let i = 0; i < served; i++) if (picked[i] === user) return true;
  return false;
}

function candidate(index: i32, listed: bool): i32 {
  return listed ? lists[index] : index;
}

function pickAtRandom(first: i32, size: i32, listed: bool, served: i32): i32 {
  let user = candidate(first + below(size), listed);
  while (isPicked(user, served)) user = candidate(first + below(size), listed);
  return user;
}

function pickFairly(station: i32, first: i32, size: i32, listed: bool, served: i32): i32 {
  const scores = fairScores(station, partners[station]);
  for (let i = 0; i < served; i++) scores[picked[i]] = -2;
  let best = 0;
  let most: f32 = -1;
  for (let index = first; index < first + size; index++) {
    const user = candidate(index, listed);
    if (scores[user] > most) {
      most = scores[user];
      best = user;
    }
  }
  return best;
}

/** Serves more users from a range of candidates, which holds any that are served already. Returns their number. */
function serve(station: i32, first: i32, size: i32, listed: bool, before: i32, fair: bool): i32 {
  const end = min(usersPerSlot, size);
  for (let served = before; served < end; served++) {
    const user = fair
      ? pickFairly(station, first, size, listed, served)
      : pickAtRandom(first, size, listed, served);
    picked[served] = user;
    const half = halfOf(user, station);
    linkUser[links] = user;
    linkHalf[links] = half;
    linkStation[links] = station;
    linkBeam[links] = served;
    linkCandidates[links] = size;
    links += mayBeMeasured(half);
  }
  return end;
}

function serveStation(station: i32, request: u8, fair: bool): i32 {
  const cell = firstUser[firstHalf[station]];
  if (request & LIST) return serve(station, cell, listSizes[station], true, 0, fair);
  let served = 0;
  if (request & REGION) {
    const end = firstHalf[station + 1];
    const half = indexOf(halfSecond, firstHalf[station], end, partners[station]);
    if (half < end)
      served = serve(station, firstUser[half], firstUser[half + 1] - firstUser[half], false, 0, fair);
  }
  if (!(request & CELL) || served === usersPerSlot) return served;
  return serve(station, cell, firstUser[firstHalf[station + 1]] - cell, false, served, fair);
}

/** Places the picked users, and keeps those that are measured. */
function keepMeasured(fairShare: f32): i32 {
  locate(links, linkUser, linkHalf, linkX, linkY, linkFlags);
  let kept = 0;
  for (let link = 0; link < links; link++) {
    const user = linkUser[link];
    const station = linkStation[link];
    const flags = linkFlags[link];
    linkX[kept] = linkX[link];
    linkY[kept] = linkY[link];
    linkUser[kept] = user;
    linkStation[kept] = station;
    linkBeam[kept] = linkBeam[link];
    linkCandidates[kept] = linkCandidates[link];
    linkFlags[kept] = flags;
    kept += flags & MEASURED;
    if (fairShare > 0 && !(flags & MEASURED)) creditUnmeasured(user, station, partners[station], fairShare);
  }
  return kept;
}

function beamsOf(station: i32, served: i32): f32 {
  const radiates = i32(interference === ALL) | i32(requests[station] !== 0) | i32(partners[station] >= 0);
  return f32(interference === ACTIVE ? served : usersPerSlot * radiates);
}

/** `serveStation` for all stations where each picks one user at random, which needs no record of who is picked. */
function serveOneEach(): void {
  const halves = firstHalf;
  const users = firstUser;
  let count = 0;
  for (let station = 0; station < stations; station++) {
    const request = requests[station];
    const end = halves[station + 1];
    let half = end;
    let user = 0;
    let size = 0;
    if (request & REGION) half = indexOf(halfSecond, halves[station], end, partners[station]);
    if (half < end) size = users[half + 1] - users[half];
    if (size > 0) {
      user = users[half] + below(size);
    } else if (request & CELL) {
      const first = users[halves[station]];
      size = users[end] - first;
      if (size > 0) {
        user = first + below(size);
        half = halfOf(user, station);
      }
    }
    beams[station] = beamsOf(station, i32(size > 0));
    if (size === 0) continue;
    linkUser[count] = user;
    linkHalf[count] = half;
    linkStation[count] = station;
    linkCandidates[count] = size;
    count += mayBeMeasured(half);
  }
  links = count;
}

/** Returns the number of links. `fairShare` is the slot's time share under the fair rule, else 0. */
export function pickUsers(fairShare: f32): i32 {
  links = 0;
  if (usersPerSlot === 1 && fairShare === 0 && !changetype<usize>(lists)) {
    serveOneEach();
  } else {
    for (let station = 0; station < stations; station++) {
      const request = requests[station];
      beams[station] = beamsOf(station, request ? serveStation(station, request, fairShare > 0) : 0);
    }
  }
  return keepMeasured(fairShare);
}
