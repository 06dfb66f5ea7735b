// What the links hear, as the package mimo needs it: their own arrays and sparers, the mean of all else, and the
// stations that are strong enough to be faded. Link i is listener i.
import { exists, Floats, gather, none } from "../../../kernel/assembly/column";
import { add, all, mul, sum } from "../../../kernel/assembly/math";
import { addListener } from "../../../mimo/assembly/listeners";
import { addPair, openList } from "../../../mimo/assembly/pairs";
import { Reception } from "../../../mimo/assembly/reception/reception";
import { Allocation, layersOf, picksOf, sparersOf } from "../allocation/allocation";
import { ALL_RADIATE, areInCluster, Schedule } from "../allocation/schedule";
import { entryOf, Gains } from "../large-scale/gains";
import { LargeScale } from "../large-scale/large-scale";
import { fillLinkGains } from "../links/link-gains";
import { LinkModel } from "../links/link-model";
import { Links } from "../links/links";

@unmanaged
export class Hearing {
  model: LinkModel;
  scale: LargeScale;
  schedule: Schedule;
  allocation: Allocation;
  links: Links;
  /** Whether the beams depend on mean gains. Zero-forcing ones of a station alone do not. */
  needsGains: bool;
  /** A station is faded if its mean is over this share of the noise and interference, less the strongest interferer's. */
  fadedShare: f32;
  /** Where links are dear to set up, its gain must also be over this share of the same with every station on the air. */
  listedShare: f32 = 0;
  /** [user] The share of its channels that is unknown, where that is not `csiError` for all. */
  unknown: Floats = none<Floats>();
  /** Scratch space: one user's gains, and [entry] the mean interference of each. */
  gains: Gains;
  heard: Floats;
}

export function unknownShare(hearing: Hearing, user: i32): f32 {
  return exists(hearing.unknown) ? hearing.unknown[user] : hearing.model.csiError;
}

/** Under joint transmission, a cluster with a user sends from all its stations, and one with none is silent unless all must radiate. */
export function settleClusters(hearing: Hearing): void {
  const schedule = hearing.schedule;
  const allocation = hearing.allocation;
  const next = schedule.nextInCluster;
  for (let station = 0; station < schedule.stations; station++) {
    if (next[station] < 0) continue;
    let picks = picksOf(allocation, station);
    for (let s = next[station]; s !== station; s = next[s]) picks += picksOf(allocation, s);
    if (picks > 0) {
      allocation.radiated[station] = schedule.power[station];
    } else if (schedule.radiation !== ALL_RADIATE) {
      allocation.radiated[station] = 0;
      allocation.beams[station] = 0;
    }
  }
}

/** The pairs that the links need: each has its own station and its sparers. */
export function countPairs(hearing: Hearing): i32 {
  const links = hearing.links;
  let count = links.count;
  for (let link = 0; link < links.count; link++) count += hearing.allocation.sparerCount[links.pick[link]];
  return count;
}

function sumOf(values: Floats, blocks: i32): f32 {
  let total = all(0);
  for (let b = 0; b < blocks; b++) total = add(total, values.block(b));
  return sum(total);
}

/** Fills `gains` and `heard` for a link, and gives its listener its pairs' gains and its J. Its pairs are not heard. */
function weigh(hearing: Hearing, reception: Reception, link: i32, radiated: Floats): void {
  const gains = hearing.gains;
  const heard = hearing.heard;
  fillLinkGains(hearing.scale, hearing.allocation, hearing.links, link, gains);
  for (let b = 0; b < gains.blocks; b++) {
    const loads = gains.isListed ? gather(radiated, gains.stations.from(4 * b)) : radiated.block(b);
    heard.setBlock(b, mul(gains.values.block(b), loads));
  }

  const listeners = reception.beams.listeners;
  const pairs = listeners.pairs;
  const home = hearing.links.station[link];
  let own: f32 = 0;
  let sparing: f32 = 0;
  for (let pair = pairs.first[link]; pair < pairs.first[link + 1]; pair++) {
    const station = pairs.station[pair];
    const entry = station === home ? gains.serving : entryOf(gains, station);
    pairs.gain[pair] = entry < 0 ? 0 : gains.values[entry];
    if (entry < 0) continue;
    const isOwn =
      station === home || (hearing.allocation.isJoint && isInCluster(hearing.schedule, station, home));
    if (isOwn) own += gains.values[entry] * hearing.allocation.radiated[station];
    else sparing += heard[entry];
    heard[entry] = 0;
  }
  const unknown = listeners.unknown[link];
  listeners.leak[link] = unknown * own;
  listeners.outside[link] = gains.noise + gains.farGain + sumOf(heard, gains.blocks) + unknown * sparing;
}

export function isInCluster(schedule: Schedule, station: i32, home: i32): bool {
  return v128.any_true(areInCluster(schedule, i32x4.splat(station), home));
}

/** Makes listeners of the links from `first` up to `end`. */
export function listServed(hearing: Hearing, reception: Reception, first: i32, end: i32): void {
  const listeners = reception.beams.listeners;
  const allocation = hearing.allocation;
  const links = hearing.links;
  for (let link = first; link < end; link++) {
    const user = links.user[link];
    const pick = links.pick[link];
    addListener(
      listeners,
      user,
      links.station[link],
      layersOf(allocation, pick),
      unknownShare(hearing, user),
    );
    for (let i = 0; i < allocation.sparerCount[pick]; i++)
      addPair(listeners.pairs, link, user, sparersOf(allocation, pick)[i], 1);
    if (hearing.needsGains) weigh(hearing, reception, link, hearing.allocation.radiated);
  }
}

/** Sets each listener's J to what it would be if the other stations radiated these `loads`. */
export function weighReports(hearing: Hearing, reception: Reception, loads: Floats): void {
  for (let link = 0; link < hearing.links.count; link++) weigh(hearing, reception, link, loads);
}

/** Fades an entry's station for a link. The stations of a joint array add up as amplitudes, so they are faded together. */
function fade(hearing: Hearing, reception: Reception, link: i32, entry: i32): void {
  const gains = hearing.gains;
  const arrays = reception.beams.arrays;
  const user = hearing.links.user[link];
  const named = gains.stations[entry];
  for (let station = arrays.leader[named]; station >= 0; station = arrays.next[station]) {
    const at = station === named ? entry : entryOf(gains, station);
    if (at < 0 || hearing.heard[at] === 0) continue;
    addPair(reception.faded, link, user, station, gains.values[at]);
    hearing.heard[at] = 0;
  }
}

/** What a total is without the greatest of some values. */
function lessGreatest(total: f32, values: Floats, blocks: i32): f32 {
  let most = all(0);
  for (let b = 0; b < blocks; b++) most = f32x4.pmax(most, values.block(b));
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 2, 3, 0, 1));
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 1, 0, 3, 2));
  return max<f32>(total - f32x4.extract_lane(most, 0), 0);
}

/** The gain that a station must exceed to be on the user's short list, whoever is on the air. */
function leastListed(hearing: Hearing): f32 {
  if (hearing.listedShare === 0) return 0;
  const gains = hearing.gains;
  const own = gains.values[gains.serving];
  gains.values[gains.serving] = 0;
  const rest = lessGreatest(gains.noise + sumOf(gains.values, gains.blocks), gains.values, gains.blocks);
  gains.values[gains.serving] = own;
  return hearing.listedShare * rest;
}

function listFadedOf(hearing: Hearing, reception: Reception, link: i32): void {
  const gains = hearing.gains;
  const heard = hearing.heard;
  const listeners = reception.beams.listeners;
  const leaders = reception.beams.arrays.leader;
  const pairs = listeners.pairs;
  weigh(hearing, reception, link, hearing.allocation.radiated);
  const threshold = all(hearing.fadedShare * lessGreatest(listeners.outside[link], heard, gains.blocks));
  const listed = all(leastListed(hearing));

  // The user's own array is always faded, and so is a sparer whose nulls are not exact.
  const home = leaders[hearing.links.station[link]];
  heard[gains.serving] = Infinity;
  for (let pair = pairs.first[link] + 1; pair < pairs.first[link + 1]; pair++) {
    const station = pairs.station[pair];
    if (pairs.gain[pair] > 0 && (!reception.hasExactNulls || leaders[station] === home))
      heard[entryOf(gains, station)] = Infinity;
  }
  openList(reception.faded, link);
  fade(hearing, reception, link, gains.serving);
  for (let b = 0; b < gains.blocks; b++) {
    const isStrong = v128.and(f32x4.gt(heard.block(b), threshold), f32x4.gt(gains.values.block(b), listed));
    const isFaded = v128.or(isStrong, f32x4.eq(heard.block(b), all(Infinity)));
    for (let lanes = i32x4.bitmask(isFaded); lanes !== 0; lanes &= lanes - 1)
      fade(hearing, reception, link, 4 * b + ctz(lanes));
  }
  reception.unfaded[link] = gains.noise + gains.farGain + sumOf(heard, gains.blocks);
  hearing.links.noise[link] = gains.noise;
}

/** Lists what is faded for the links from `first` on, until there are this many `pairs`. Returns the link after them. */
export function listFaded(hearing: Hearing, reception: Reception, first: i32, pairs: i32): i32 {
  let link = first;
  do listFadedOf(hearing, reception, link);
  while (++link < hearing.links.count && reception.faded.count < pairs);
  return link;
}
