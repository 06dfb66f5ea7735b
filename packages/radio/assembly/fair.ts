// Proportional fair scheduling, from what a station knows by itself: its users' mean gains, and its partner.
// It cannot know who else is scheduled, so it expects K beams from every other station.
import { blocksOf, Floats, Ints } from "./column";
import { allGains, gains } from "./gains";
import { add, all, div, exp2, mul, powerOf, sub, sum } from "./math";
import { antennas, stations, usersPerSlot } from "./network";
import { below } from "./random";
import { firstHalf, firstUser, userX, userY } from "./users";

/** As in src/fair-survey.ts: a user's interferers that are kept one by one, and the partners that a station remembers. */
const STRONGEST = 4;
const WAYS = 12;

/** Per user: its strongest interferers with their gains, and the mean of all other interference plus noise. */
export let strongStations = changetype<Ints>(0);
export let strongGains = changetype<Floats>(0);
export let background = changetype<Floats>(0);

/** `expected[way * userCapacity + user]`: the rate with the partner `wayPartner[station * WAYS + way]`. */
export let expected = changetype<Floats>(0);
export let userCapacity: i32;
export let wayPartner = changetype<Ints>(0);
export let waysFilled = changetype<Ints>(0);

/** Per user: throughput so far, and the expected rate over it. */
export let credit = changetype<Floats>(0);
export let scores = changetype<Floats>(0);

function firstOf(station: i32): i32 {
  return firstUser[firstHalf[station]];
}

function surveyUser(user: i32, station: i32): void {
  const noise = allGains(user, userX[user], userY[user], station);
  const who = strongStations.from(STRONGEST * user);
  const strong = strongGains.from(STRONGEST * user);
  who.setBlock(0, i32x4.splat(-2));
  strong.setBlock(0, all(0));
  gains[station] = 0;
  for (let s = stations; s < 4 * blocksOf(stations); s++) gains[s] = 0;
  let rest: f32 = 0;
  for (let b = 0; b < blocksOf(stations); b++) {
    if (!v128.any_true(f32x4.gt(gains.block(b), all(strong[STRONGEST - 1])))) {
      rest += sum(gains.block(b));
      continue;
    }
    for (let s = 4 * b; s < 4 * b + 4; s++) {
      // Insertion into the sorted list; whatever falls off its end is background.
      let gain = gains[s];
      let source = s;
      for (let i = 0; i < STRONGEST; i++) {
        const held = strong[i];
        const holder = who[i];
        strong[i] = select(gain, held, gain > held);
        who[i] = select(source, holder, gain > held);
        source = select(holder, source, gain > held);
        gain = select(held, gain, gain > held);
      }
      rest += gain;
    }
  }
  background[user] = noise + f32(usersPerSlot) * rest;
}

/** Has a station learn its users of this drop. */
export function surveyCell(station: i32): void {
  waysFilled[station] = 0;
  for (let user = firstOf(station); user < firstOf(station + 1); user++) surveyUser(user, station);
}

/** Theorem 3 with the weaker interferers as noise (Corollary 1), by the trapezoid rule in ln z. */
export function expectedRate(user: i32, partner: i32): f32 {
  const freedom = antennas + 1 - (partner < 0 ? usersPerSlot : 2 * usersPerSlot);
  const strong = strongGains.from(STRONGEST * user);
  const noise = max<f32>(background[user], 1e-15);
  const level = noise + f32(usersPerSlot) * sum(strong.block(0));
  // Nodes a factor of 4 apart, from where the integrand is about a thousandth of its peak.
  let z = mul(f32x4(1, 4, 16, 64), all(0.002 / max(f32(freedom), level)));
  let total = all(0);
  while (f32x4.extract_lane(z, 0) * noise < 12) {
    let spread = all(1);
    for (let i = 0; i < STRONGEST; i++) {
      if (strongStations[STRONGEST * user + i] !== partner)
        spread = mul(spread, add(all(1), mul(z, all(strong[i]))));
    }
    const laplace = div(exp2(mul(z, all(-Mathf.LOG2E * noise))), powerOf(spread, usersPerSlot));
    // 1 − (1 + z)^−m, which single precision would round away for a tiny z.
    const direct = sub(all(1), div(all(1), powerOf(add(all(1), z), freedom)));
    const linear = mul(z, all(f32(freedom)));
    total = add(total, mul(laplace, v128.bitselect(linear, direct, f32x4.lt(linear, all(0.002)))));
    z = mul(z, all(256));
  }
  // The step is ln 4, and log2(e)·ln 4 = 2.
  return 2 * sum(total);
}

function expectedRates(station: i32, partner: i32): Floats {
  const held = wayPartner.from(station * WAYS);
  for (let way = min(waysFilled[station], WAYS) - 1; way >= 0; way--) {
    if (held[way] === partner) return expected.from(way * userCapacity);
  }
  const way = waysFilled[station] % WAYS;
  waysFilled[station] += 1;
  const rates = expected.from(way * userCapacity);
  held[way] = partner;
  for (let user = firstOf(station); user < firstOf(station + 1); user++)
    rates[user] = expectedRate(user, partner);
  return rates;
}

/**
 * Opens every account with a tiny multiple of the user's rate alone. So the never-served go first: those who gain
 * most from the slot's partner, and otherwise at random.
 */
export function openAccounts(): void {
  for (let station = 0; station < stations; station++) {
    const alone = expectedRates(station, -1);
    for (let user = firstOf(station); user < firstOf(station + 1); user++) {
      credit[user] = max<f32>(alone[user] * 1e-12, 1e-36) * (1 + f32(below(65536)) / 4194304);
    }
  }
}

/** Indexed by user, and valid for this station's users only. */
export function fairScores(station: i32, partner: i32): Floats {
  const rates = expectedRates(station, partner);
  for (let user = firstOf(station); user < firstOf(station + 1); user += 4) {
    scores.from(user).setBlock(0, div(rates.from(user).block(0), credit.from(user).block(0)));
  }
  return scores;
}

/** An unmeasured user's link is never faded, so its expected rate stands in. */
export function creditUnmeasured(user: i32, station: i32, partner: i32, share: f32): void {
  credit[user] += share * expectedRates(station, partner)[user];
}
