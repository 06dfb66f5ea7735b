// Turns what a scheme asked of a slot into beams, and into a link for each measured user that is served.
import { Bytes, Doubles, Ints } from "./column";
import { creditExpected, fairScores } from "./fair";
import { isJoint } from "./link-model";
import { stations, usersPerSlot } from "./network";
import { below } from "./random";
import { countUpTo, indexOf } from "./search";
import {
  ACTIVE_RADIATE,
  areMates,
  beams,
  beamsWhenServing,
  closeSlot,
  clusterSizeOf,
  FROM_CELL,
  FROM_LIST,
  FROM_REGION,
  interference,
  isOnAir,
  mates,
  radiateIfScheduled,
  requests,
} from "./timetable";
import {
  arePlaced,
  firstHalf,
  firstInCell,
  firstUser,
  flagEdges,
  halfOf,
  halfSecond,
  IS_MEASURED,
  idOf,
  isMeasured,
  mayBeMeasured,
  ranks,
  sample,
  strongest,
  userFlags,
  userX,
  userY,
} from "./users/users";

/** [user] Lists of candidates. A station's starts at the number of its first user, and has `listSizes[station]`. */
export let lists = changetype<Ints>(0);
export let listSizes = changetype<Ints>(0);
/** [station][beam] The users that are served, measured or not, and [station] how many. The quick path leaves them out. */
export let servedUsers = changetype<Ints>(0);
export let servedCounts = changetype<Ints>(0);

/** [link] The user and its station. */
export let linkUser = changetype<Ints>(0);
export let linkStation = changetype<Ints>(0);
/** The second strongest station. */
export let linkSecond = changetype<Ints>(0);
/** Which of its station's beams serves the link. */
export let linkBeam = changetype<Ints>(0);
/** How many users it was picked from. */
export let linkCandidates = changetype<Ints>(0);
export let linkFlags = changetype<Bytes>(0);
export let linkX = changetype<Doubles>(0);
export let linkY = changetype<Doubles>(0);

/** A user that is served, and may be measured. One pointer reaches all its fields, where columns need one each. */
@unmanaged
class Pick {
  user: i32;
  half: i32;
  station: i32;
  candidates: i32;
  x: f64;
  y: f64;
  beam: i32;
  flags: i32;
}

export const PICK_BYTES = 48;
/** Scratch space for a slot's picks, and one more. */
export let pickRecords = changetype<Bytes>(0);

function pickAfter(pick: Pick, count: i32): Pick {
  return changetype<Pick>(changetype<usize>(pick) + count * PICK_BYTES);
}

/** Where the slot's next pick goes. */
let nextPick = changetype<Pick>(0);

/** The users that the station at hand has picked. */
let picked = changetype<Ints>(0);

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
  const scores = fairScores(station);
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
    const pick = nextPick;
    pick.user = user;
    pick.half = half;
    pick.station = station;
    pick.candidates = size;
    pick.beam = served;
    nextPick = pickAfter(pick, mayBeMeasured(half));
  }
  return end;
}

/** Lists the users of a cell whose strongest stations are exactly its cluster of three or more. Returns their number. */
function listRegion(station: i32, size: i32): i32 {
  const first = firstInCell(station);
  let count = 0;
  for (let user = first; user < firstInCell(station + 1); user++) {
    const others = strongest.from(idOf(user) * ranks + 1);
    const inside =
      i32x4.bitmask(areMates(others.block(0), station)) |
      (i32x4.bitmask(areMates(others.block(1), station)) << 4);
    lists[first + count] = user;
    count += i32(ctz(~inside) >= size - 1);
  }
  return count;
}

function serveRegion(station: i32, fair: bool): i32 {
  const size = clusterSizeOf(station);
  if (size > 2) return serve(station, firstInCell(station), listRegion(station, size), true, 0, fair);
  const end = firstHalf[station + 1];
  const half = indexOf(halfSecond, firstHalf[station], end, mates[station]);
  return half < end
    ? serve(station, firstUser[half], firstUser[half + 1] - firstUser[half], false, 0, fair)
    : 0;
}

/** Picks a station's users as its request asks, and returns their number. */
function serveStation(station: i32, request: u8, fair: bool): i32 {
  const cell = firstInCell(station);
  picked = servedUsers.from(station * usersPerSlot);
  if (request & FROM_LIST) return serve(station, cell, listSizes[station], true, 0, fair);
  const served = request & FROM_REGION ? serveRegion(station, fair) : 0;
  if (!(request & FROM_CELL) || served === usersPerSlot) return served;
  return serve(station, cell, firstInCell(station + 1) - cell, false, served, fair);
}

/** Makes a link of a pick, at the place `link`. Returns the next place, which is the same if the user is not measured. */
function keep(pick: Pick, flags: i32, link: i32): i32 {
  linkX[link] = pick.x;
  linkY[link] = pick.y;
  linkUser[link] = pick.user;
  linkStation[link] = pick.station;
  linkBeam[link] = pick.beam;
  linkCandidates[link] = pick.candidates;
  linkFlags[link] = u8(flags);
  pick.flags = flags;
  return link + (flags & IS_MEASURED);
}

function keepPlaced(first: Pick, end: Pick): i32 {
  let links = 0;
  for (let pick = first; pick !== end; pick = pickAfter(pick, 1)) {
    pick.x = userX[pick.user];
    pick.y = userY[pick.user];
    links = keep(pick, userFlags[pick.user], links);
  }
  return links;
}

/** Short loops are quicker than one long chain of arithmetic, and those that test at their ends keep their constants. */
function placeAndKeep(first: Pick, end: Pick): i32 {
  let pick = first;
  do {
    v128.store(changetype<usize>(pick), sample(pick.user, pick.half), offsetof<Pick>("x"));
    pick = pickAfter(pick, 1);
  } while (pick !== end);
  let links = 0;
  pick = first;
  do {
    linkSecond[links] = halfSecond[pick.half];
    links = keep(pick, i32(isMeasured(pick.x, pick.y)) * IS_MEASURED, links);
    pick = pickAfter(pick, 1);
  } while (pick !== end);
  flagEdges(links, linkX, linkY, linkStation, linkSecond, linkFlags);
  return links;
}

/** Makes links of the picks that are measured. Returns their number. */
function keepMeasured(fairShare: f32): i32 {
  const first = changetype<Pick>(pickRecords);
  const end = nextPick;
  if (first === end) return 0;
  const links = arePlaced() ? keepPlaced(first, end) : placeAndKeep(first, end);
  if (fairShare === 0) return links;
  // An unmeasured user's link is never faded, so its expected rate stands in.
  for (let pick = first; pick !== end; pick = pickAfter(pick, 1))
    if (!(pick.flags & IS_MEASURED)) creditExpected(pick.user, pick.station, fairShare);
  return links;
}

/** `serveStation` for all stations where each picks one user at random, which needs no record of who is picked. */
function serveOneEach(): void {
  const users = firstUser;
  let pick = nextPick;
  for (let station = 0, end = 0; station < stations; station++) {
    const request = requests[station];
    const start = end;
    end = firstHalf[station + 1];
    let half = end;
    let size = 0;
    if (request & FROM_REGION) {
      half = indexOf(halfSecond, start, end, mates[station]);
      if (half < end) size = users.from(half)[1] - users[half];
    }
    if (size > 0) {
      pick.user = users[half] + below(size);
    } else {
      if (!(request & FROM_CELL)) continue;
      const cell = users.from(start);
      size = users[end] - cell[0];
      if (size === 0) continue;
      const user = cell[0] + below(size);
      pick.user = user;
      half = start + countUpTo(cell.from(1), user);
    }
    pick.half = half;
    pick.station = station;
    pick.candidates = size;
    pick.beam = 0;
    if (interference === ACTIVE_RADIATE) beams[station] = 1;
    pick = pickAfter(pick, mayBeMeasured(half));
  }
  nextPick = pick;
}

/**
 * Picks every station's users, and returns the number of links. `fairShare` is the slot's time share under the fair
 * rule, and otherwise 0. `isPlain` says that the slot has only pairs, full powers and no list.
 */
export function pickUsers(fairShare: f32, isPlain: bool): i32 {
  nextPick = changetype<Pick>(pickRecords);
  if (isPlain && usersPerSlot === 1 && fairShare === 0 && !isJoint) {
    radiateIfScheduled();
    serveOneEach();
  } else {
    closeSlot();
    for (let station = 0; station < stations; station++) {
      const request = requests[station];
      servedCounts[station] = request && isOnAir(station) ? serveStation(station, request, fairShare > 0) : 0;
      beams[station] = beamsWhenServing(station, servedCounts[station]);
    }
  }
  return keepMeasured(fairShare);
}
