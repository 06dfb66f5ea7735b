// What one scheme's measured users get, summed over its slots. All but `unbounded` are weighted by time share.
import { Doubles, exists, none } from "../../../kernel/assembly/column";
import { Allocation, picksOf } from "../allocation/allocation";
import { Links } from "../links/links";
import { IS_EDGE, IS_MEASURED } from "../users/measuring";
import { addValue } from "./histograms";

/** Coverage is kept at the rates 0, 0.25, ..., 20 bit/s/Hz. */
export const THRESHOLD_STEP: f32 = 0.25;
export const THRESHOLD_COUNT = 81;

@unmanaged
export class Tally {
  throughput: f64 = 0;
  edgeThroughput: f64 = 0;
  users: f64 = 0;
  edgeUsers: f64 = 0;
  /** The users whose noise exceeds their interference in the slot. */
  noiseLimited: f64 = 0;
  /** The links with neither noise nor an interferer, which count for nothing else. */
  unbounded: f64 = 0;
  /** [THRESHOLD_COUNT + 1] The users whose rate exceeds exactly this many thresholds. */
  byRate: Doubles;
  /** The same where each also stands for the candidates who were not picked, which gives the typical user. */
  typicalByRate: Doubles;
  /** [N + 1] The stations, measured or not, that serve this many users. Those that serve none are left out. */
  byUsersAtOnce: Doubles;

  /** In the long run, [user] the throughput and the share of the time in the drop at hand. */
  userThroughput: Doubles = none<Doubles>();
  userTime: Doubles = none<Doubles>();
  /** For percentiles, the histograms of SINR and rate. */
  sinrs: Doubles = none<Doubles>();
  rates: Doubles = none<Doubles>();
}

function tallyStations(tally: Tally, allocation: Allocation, share: f64): void {
  if (allocation.mostBeams === 1) {
    tally.byUsersAtOnce[1] += share * f64(allocation.picks);
    return;
  }
  for (let pick = 0; pick < allocation.picks; ) {
    const users = picksOf(allocation, allocation.station[pick]);
    tally.byUsersAtOnce[users] += share;
    pick += users;
  }
}

/** Adds a slot with this share of the time. */
export function tallySlot(tally: Tally, links: Links, allocation: Allocation, share: f64): void {
  tallyStations(tally, allocation, share);
  let rates: f64 = 0;
  let edgeRates: f64 = 0;
  let users = 0;
  let edgeUsers = 0;
  let noiseLimited = 0;
  for (let link = 0, end = links.count; link < end; link++) {
    const flags = links.flags[link];
    if (!(flags & IS_MEASURED)) continue;
    if (!isFinite(links.sinr[link])) {
      tally.unbounded += 1;
      continue;
    }
    const rate = links.rate[link];
    const edge = i32((flags & IS_EDGE) !== 0);
    rates += rate;
    edgeRates += rate * f32(edge);
    users++;
    edgeUsers += edge;
    noiseLimited += i32(links.noise[link] * 2 > links.impairment[link]);
    const bin = min(THRESHOLD_COUNT, i32(ceil(rate * (1 / THRESHOLD_STEP))));
    let stands = f64(allocation.candidates[links.pick[link]]);
    if (allocation.mostBeams > 1) stands = max(1, stands / f64(picksOf(allocation, links.station[link])));
    tally.byRate[bin] += share;
    tally.typicalByRate[bin] += share * stands;
    if (exists(tally.userTime)) {
      const user = links.user[link];
      tally.userThroughput[user] += share * rate;
      tally.userTime[user] += share;
    }
    if (!exists(tally.sinrs)) continue;
    addValue(tally.sinrs, links.sinr[link], share);
    addValue(tally.rates, rate, share);
  }
  tally.throughput += share * rates;
  tally.edgeThroughput += share * edgeRates;
  tally.users += share * f64(users);
  tally.edgeUsers += share * f64(edgeUsers);
  tally.noiseLimited += share * f64(noiseLimited);
}
