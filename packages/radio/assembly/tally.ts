import { blocksOf, Doubles, Ints } from "./column";
import { linkImpairment, linkNoise, linkRate, linkSinr } from "./links/links";
import { add, all, div } from "./math";
import { usersPerSlot } from "./network";
import { linkCandidates, linkFlags, linkUser } from "./picks";
import { IS_EDGE } from "./users/users";

/** The places in a scheme's totals. All but the count of unbounded links are weighted by time share. */
export const TOTAL_EDGE_THROUGHPUT = 0;
export const TOTAL_THROUGHPUT = 1;
export const TOTAL_USERS = 2;
export const TOTAL_EDGE_USERS = 3;
export const TOTAL_UNBOUNDED = 4;
/** The users whose noise exceeds their interference in the slot. */
export const TOTAL_NOISE_LIMITED = 5;
export const TOTALS = 6;

/** [user] The throughput and the share of the time so far, in the long run. */
export let userThroughput = changetype<Doubles>(0);
export let userTime = changetype<Doubles>(0);

/** Scratch space: [link] how many thresholds its rate exceeds, or -1 if it is unbounded. */
export let linkBin = changetype<Ints>(0);

/** Fills `linkBin`, and returns the number of bounded links that are noise-limited. */
function findBins(links: i32, step: f32, thresholds: i32): i32 {
  let noiseLimited = 0;
  let b = 0;
  do {
    const isBounded = f32x4.lt(linkSinr.block(b), all(Infinity));
    const passed = f32x4.pmin(all(f32(thresholds)), f32x4.ceil(div(linkRate.block(b), all(step))));
    // Adding 2^23 leaves a whole number in the low bits.
    const bins = i32x4.sub(add(passed, all(8388608)), all(8388608));
    linkBin.setBlock(b, v128.or(bins, v128.not(isBounded)));
    const isLimited = f32x4.gt(add(linkNoise.block(b), linkNoise.block(b)), linkImpairment.block(b));
    const isLink = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(links - 4 * b));
    noiseLimited += popcnt(i32x4.bitmask(v128.and(v128.and(isLimited, isBounded), isLink)));
  } while (++b < blocksOf(links));
  return noiseLimited;
}

/**
 * Adds a slot's links to a scheme's `totals`, for a slot with this share of the time.
 * `histogram[i]` weighs the rates that exceed exactly i of the thresholds. A second histogram follows it, for the
 * typical user: there each link also stands for the candidates who were not picked, and weighs K times that number.
 */
export function tallyLinks(
  links: i32,
  share: f64,
  totals: Doubles,
  histogram: Doubles,
  step: f32,
  thresholds: i32,
): void {
  if (links === 0) return;
  const noiseLimited = findBins(links, step, thresholds);
  let rates: f64 = 0;
  let edgeRates: f64 = 0;
  let unbounded = 0;
  let edgeUsers = 0;
  const typical = histogram.from(thresholds + 1);
  const least = usersPerSlot;
  let link = 0;
  do {
    const bin = linkBin[link];
    if (bin < 0) {
      unbounded++;
      continue;
    }
    const rate = f64(linkRate[link]);
    const edge = i32((linkFlags[link] & IS_EDGE) !== 0);
    rates += rate;
    edgeRates += rate * f64(edge);
    edgeUsers += edge;
    histogram[bin] += share;
    typical[bin] += share * f64(max(linkCandidates[link], least));
  } while (++link < links);
  const users = links - unbounded;
  totals[TOTAL_EDGE_THROUGHPUT] += share * edgeRates;
  totals[TOTAL_THROUGHPUT] += share * rates;
  totals[TOTAL_USERS] += share * f64(users);
  totals[TOTAL_EDGE_USERS] += share * f64(edgeUsers);
  totals[TOTAL_UNBOUNDED] += f64(unbounded);
  totals[TOTAL_NOISE_LIMITED] += share * f64(noiseLimited);
}

/** Adds a slot's bounded links to their users' long-run accounts. */
export function accountLinks(links: i32, share: f64): void {
  for (let link = 0; link < links; link++) {
    if (!isFinite(linkSinr[link])) continue;
    const user = linkUser[link];
    userThroughput[user] += share * f64(linkRate[link]);
    userTime[user] += share;
  }
}
