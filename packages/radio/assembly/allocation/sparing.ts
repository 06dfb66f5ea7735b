// Who spares whom. A station spares a user of another cell when it shapes its beams to keep clear of that user.
// The stations of a cluster spare all of each other's users. Other users must ask, or be named by the scheme.
import { Bytes, blocksOf, Floats, Ints } from "../../../kernel/assembly/column";
import { all } from "../../../kernel/assembly/math";
import { indexOf } from "../../../kernel/assembly/search";
import { Gains } from "../large-scale/gains";
import { fillSlotGains, LargeScale } from "../large-scale/large-scale";
import { Links } from "../links/links";
import { Allocation, layersOf, MOST_SPARERS, sparersOf } from "./allocation";
import { insertByGain } from "./interferers";
import { GRANTS_NONE, GRANTS_PARTNERS, LARGEST_CLUSTER, Schedule } from "./schedule";

/** `spareInClusters` for pairs that null. No branch could predict who has a partner, so one with none reads station 0. */
function spareInPairs(allocation: Allocation, schedule: Schedule): void {
  const partners = schedule.nextInCluster;
  const beams = allocation.beams;
  const spared = allocation.spared;
  for (let b = 0, blocks = blocksOf(schedule.stations); b < blocks; b++) {
    const four = i32x4.max_s(partners.block(b), i32x4.splat(0));
    const theirs = f32x4(
      beams[i32x4.extract_lane(four, 0)],
      beams[i32x4.extract_lane(four, 1)],
      beams[i32x4.extract_lane(four, 2)],
      beams[i32x4.extract_lane(four, 3)],
    );
    spared.setBlock(b, v128.and(theirs, i32x4.eq(four, partners.block(b))));
  }
  for (let pick = 0, picks = allocation.picks; pick < picks; pick++) {
    const station = allocation.station[pick];
    sparersOf(allocation, pick)[0] = partners[station];
    allocation.sparerCount[pick] = i32(spared[station] > 0);
  }
}

/** Fills `sparers` and `spared` from the clusters. A silent station has nothing to spare, unless it joins an array. */
export function spareInClusters(allocation: Allocation, schedule: Schedule): void {
  if (!schedule.hasLargeCluster && !allocation.isJoint) {
    spareInPairs(allocation, schedule);
    return;
  }
  const next = schedule.nextInCluster;
  allocation.spared.clear(schedule.stations);
  for (let station = 0; station < schedule.stations; station++) {
    for (let s = next[station]; s >= 0 && s !== station && !allocation.isJoint; s = next[s])
      allocation.spared[station] += allocation.beams[s];
  }
  for (let pick = 0; pick < allocation.picks; pick++) {
    const station = allocation.station[pick];
    const sparers = sparersOf(allocation, pick);
    let count = 0;
    for (let s = next[station]; s >= 0 && s !== station; s = next[s]) {
      sparers[count] = s;
      count += i32(allocation.isJoint ? schedule.power[s] > 0 : allocation.beams[s] > 0);
    }
    allocation.sparerCount[pick] = count;
  }
}

/** The slot's requests to be spared. Columns are [request] unless they say otherwise. */
@unmanaged
export class Requests {
  scale: LargeScale;
  scratch: Gains;
  /** A user asks this many of its strongest interferers, if their mean gain over its own station's exceeds `leastGain`. */
  asked: i32;
  leastGain: f32;
  /** [asked] Scratch space for those of one user. */
  strongest: Ints;
  strongestGains: Floats;

  count: i32 = 0;
  pick: Ints;
  station: Ints;
  /** A station grants the requests of highest priority first. */
  priority: Floats;
  isGranted: Bytes;
  /** [station] Its last request, and for each request the one before it at that station. Both end in -1. */
  last: Ints;
  previous: Ints;
}

/** The scheme's own wishes go before any user's request, whose priority is its gain and so at most 1. */
const FIRST_WISH: f32 = 1e7;

function isSparedBy(allocation: Allocation, pick: i32, station: i32): bool {
  const count = allocation.sparerCount[pick];
  return indexOf(sparersOf(allocation, pick), 0, count, station) < count;
}

function addRequest(
  requests: Requests,
  allocation: Allocation,
  pick: i32,
  station: i32,
  priority: f32,
): void {
  if (allocation.beams[station] === 0 || isSparedBy(allocation, pick, station)) return;
  for (let other = requests.last[station]; other >= 0; other = requests.previous[other])
    if (requests.pick[other] === pick) return;
  const request = requests.count++;
  requests.pick[request] = pick;
  requests.station[request] = station;
  requests.priority[request] = priority;
  requests.previous[request] = requests.last[station];
  requests.last[station] = request;
}

function addWishes(requests: Requests, allocation: Allocation, schedule: Schedule): void {
  for (let i = 0; i < schedule.wishCount; i++) {
    const wish = schedule.wishes.from(3 * i);
    const end = allocation.firstPick[wish[2] + 1];
    const pick = indexOf(allocation.user, allocation.firstPick[wish[2]], end, wish[1]);
    if (pick < end) addRequest(requests, allocation, pick, wish[0], FIRST_WISH - f32(i));
  }
}

/** Has a link's user ask its strongest interferers that are on the air. */
function ask(requests: Requests, allocation: Allocation, schedule: Schedule, links: Links, link: i32): void {
  const gains = requests.scratch;
  const least = requests.leastGain;
  fillSlotGains(requests.scale, links.user[link], links.x[link], links.y[link], links.station[link], gains);
  gains.values[gains.serving] = 0;
  for (let i = 0; i < requests.asked; i++) requests.strongestGains[i] = least;
  for (let b = 0; b < gains.blocks; b++) {
    if (!v128.any_true(f32x4.gt(gains.values.block(b), all(least)))) continue;
    for (let entry = 4 * b; entry < 4 * b + 4; entry++) {
      const station = gains.stations[entry];
      if (allocation.beams[station] > 0)
        insertByGain(
          requests.strongest,
          requests.strongestGains,
          requests.asked,
          station,
          gains.values[entry],
        );
    }
  }
  for (let i = 0; i < requests.asked && requests.strongestGains[i] > least; i++) {
    const station = requests.strongest[i];
    if (schedule.grants[station] !== GRANTS_NONE)
      addRequest(requests, allocation, links.pick[link], station, requests.strongestGains[i]);
  }
}

/** Whether one request goes before another at their station. */
function outranks(requests: Requests, one: i32, other: i32): bool {
  const difference = requests.priority[one] - requests.priority[other];
  return difference > 0 || (difference === 0 && one < other);
}

export function isPartner(schedule: Schedule, station: i32, other: i32): bool {
  return (
    indexOf(schedule.partners.from(LARGEST_CLUSTER * station), 0, LARGEST_CLUSTER, other) < LARGEST_CLUSTER
  );
}

/** Under GRANTS_PARTNERS, withdraws all requests but its partners' or, if they have none, those of the cell that asks most strongly. */
function giveRightOfWay(requests: Requests, allocation: Allocation, schedule: Schedule, station: i32): void {
  let strongest = -1;
  let partnerAsks = false;
  for (let one = requests.last[station]; one >= 0; one = requests.previous[one]) {
    if (requests.priority[one] > 1) continue;
    partnerAsks = partnerAsks || isPartner(schedule, station, allocation.station[requests.pick[one]]);
    if (strongest < 0 || outranks(requests, one, strongest)) strongest = one;
  }
  for (let one = requests.last[station]; one >= 0; one = requests.previous[one]) {
    if (requests.priority[one] > 1) continue;
    const cell = allocation.station[requests.pick[one]];
    const isHelped = partnerAsks
      ? isPartner(schedule, station, cell)
      : cell === allocation.station[requests.pick[strongest]];
    if (!isHelped) requests.priority[one] = -1;
  }
}

/** Under zero-forcing, a station grants as many requests as it has antennas left. Otherwise it grants all. */
function grant(requests: Requests, allocation: Allocation, station: i32): void {
  const left = allocation.antennas - i32(allocation.beams[station] + allocation.spared[station]);
  for (let one = requests.last[station]; one >= 0; one = requests.previous[one]) {
    let needed = layersOf(allocation, requests.pick[one]);
    for (
      let other = requests.last[station];
      other >= 0 && allocation.forcesZeros;
      other = requests.previous[other]
    )
      needed += outranks(requests, other, one) ? layersOf(allocation, requests.pick[other]) : 0;
    requests.isGranted[one] = u8(requests.priority[one] >= 0 && (needed <= left || !allocation.forcesZeros));
  }
}

/** Adds to the clusters' sparing what the scheme wishes and what users ask for. Every pick must be among the `links`. */
export function spareOnRequest(
  requests: Requests,
  allocation: Allocation,
  schedule: Schedule,
  links: Links,
): void {
  requests.count = 0;
  for (let station = 0; station < schedule.stations; station++) requests.last[station] = -1;
  addWishes(requests, allocation, schedule);
  for (let link = 0; schedule.hasGrants && link < links.count; link++)
    ask(requests, allocation, schedule, links, link);

  for (let station = 0; station < schedule.stations; station++) {
    if (schedule.grants[station] === GRANTS_PARTNERS) giveRightOfWay(requests, allocation, schedule, station);
    grant(requests, allocation, station);
  }

  for (let request = 0; request < requests.count; request++) {
    const pick = requests.pick[request];
    const count = allocation.sparerCount[pick];
    if (!requests.isGranted[request] || count === MOST_SPARERS) continue;
    const station = requests.station[request];
    sparersOf(allocation, pick)[count] = station;
    allocation.sparerCount[pick] = count + 1;
    allocation.spared[station] += f32(layersOf(allocation, pick));
  }
}
