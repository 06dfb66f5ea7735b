// What the fair rule expects of each user. A station knows its users' mean gains, its cluster and the schedule's
// powers, but not the fading. The same few situations recur, so it remembers the rates that it has worked out.
import { Floats, Ints } from "../../../kernel/assembly/column";
import { below, Stream } from "../../../kernel/assembly/random";
import { expectedPrelog, expectedRate, RateForecast } from "../links/expected-rate";
import { firstInCell, Users } from "../users/users";
import { Schedule, situationOf } from "./schedule";

/** A station remembers this many situations, and then replaces the oldest. */
export const REMEMBERED = 16;
const UNKNOWN: f32 = -1;

@unmanaged
export class FairRule {
  forecast: RateForecast;
  users: Users;
  /** [place in memory][user] The expected rate before pilots, or UNKNOWN. */
  rates: Floats;
  /** [station][place in memory] The situation that those rates are for, and [station] how many it has met in the drop. */
  situations: Ints;
  situationsMet: Ints;
  /** [candidate] Scratch space for one station's scores. */
  scores: Floats;
}

/** [user] What is remembered of a station's users for the slot at hand. */
export function rememberedRates(fair: FairRule, schedule: Schedule, station: i32): Floats {
  const situation = situationOf(schedule, station);
  const known = fair.situations.from(station * REMEMBERED);
  const met = fair.situationsMet[station];
  for (let place = min(met, REMEMBERED) - 1; place >= 0; place--)
    if (known[place] === situation) return fair.rates.from(place * fair.users.total);
  const rates = fair.rates.from((met % REMEMBERED) * fair.users.total);
  known[met % REMEMBERED] = situation;
  fair.situationsMet[station] = met + 1;
  for (let user = firstInCell(fair.users, station); user < firstInCell(fair.users, station + 1); user++)
    rates[user] = UNKNOWN;
  return rates;
}

/** The rate that a user can expect, pilots paid, given its station's `rememberedRates`. */
export function recallRate(fair: FairRule, schedule: Schedule, rates: Floats, user: i32, station: i32): f32 {
  if (rates[user] === UNKNOWN) rates[user] = expectedRate(fair.forecast, schedule, user, station);
  if (fair.forecast.model.coherence === 0) return rates[user];
  return rates[user] * expectedPrelog(fair.forecast, schedule, user, station);
}

export function expectedNetRate(fair: FairRule, schedule: Schedule, user: i32, station: i32): f32 {
  return recallRate(fair, schedule, rememberedRates(fair, schedule, station), user, station);
}

/**
 * Opens every user's `credit` with a tiny multiple of its rate in a cleared schedule. So the never-served go first:
 * those who gain most from the slot's cluster, and otherwise at random.
 */
export function openFairAccounts(fair: FairRule, schedule: Schedule, credit: Floats, stream: Stream): void {
  for (let station = 0; station < schedule.stations; station++) {
    const rates = rememberedRates(fair, schedule, station);
    for (let user = firstInCell(fair.users, station); user < firstInCell(fair.users, station + 1); user++) {
      if (rates[user] === UNKNOWN) rates[user] = expectedRate(fair.forecast, schedule, user, station);
      credit[user] = max<f32>(rates[user] * 1e-12, 1e-36) * (1 + f32(below(stream, 65536)) / 4194304);
    }
  }
}
