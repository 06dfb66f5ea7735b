// The rate that a user can expect under zero-forcing, from its mean gains alone. The fair rule, the frame of
// `balanced` and the maps all use it. Powers here are over that of one of K beams of the user's own station.
import { Floats, Ints, none } from "../../../kernel/assembly/column";
import { add, all, div, exp2, log2Fast, mul, powerOf, sub, sum } from "../../../kernel/assembly/math";
import { Interferers, strongSum } from "../allocation/interferers";
import { areInCluster, clusterSizeOf, isScheduled, Schedule } from "../allocation/schedule";
import { firstLane } from "../large-scale/network";
import { LinkModel, meanSignal, prelog, SHANNON } from "./link-model";

/** `meanRates` has a node at each log2 of the mean Shannon rate of LEAST_MEAN_RATE + node / MEAN_RATE_STEPS. */
export const LEAST_MEAN_RATE = -12;
export const MEAN_RATE_STEPS = 16;
export const MEAN_RATE_NODES = 19 * MEAN_RATE_STEPS;

@unmanaged
export class RateForecast {
  model: LinkModel;
  interferers: Interferers;
  /** Whether a cluster's antennas act as one array. */
  isJoint: bool;
  /** [cluster size − 1][MEAN_RATE_NODES] A link's mean rate by its mean Shannon rate, where the rate is another. */
  meanRates: Floats = none<Floats>();
  /** [kept] Scratch space for a user's strong interferers as they are in the slot at hand. */
  strong: Floats;
}

/**
 * The degrees of freedom of a beam: N + 1 less the beams of the whole cluster, or of one station if joint. Regularised
 * beams may be more than the antennas, and then count as having one.
 */
function freedomOf(forecast: RateForecast, schedule: Schedule, station: i32): i32 {
  const next = schedule.nextInCluster;
  let beams = schedule.mostUsers[station];
  for (let s = next[station]; s >= 0 && s !== station && !forecast.isJoint; s = next[s])
    beams += schedule.mostUsers[s];
  return max(1, forecast.model.antennas + 1 - beams);
}

/**
 * Fills `strong`, in which a station of the user's cluster leaks ε of its gain, and returns the scale of the signal.
 * A joint cluster's gains add up, and its cN − cK + 1 degrees of freedom are spread over its c stations.
 */
function weighInterferers(forecast: RateForecast, schedule: Schedule, user: i32, station: i32): f32 {
  const kept = forecast.interferers.kept;
  const who = forecast.interferers.stations.from(kept * user);
  const gains = forecast.interferers.gains.from(kept * user);
  const strong = forecast.strong;
  for (let i = 0; i < kept; i++) strong[i] = who[i] < 0 ? gains[i] : gains[i] * schedule.power[who[i]];
  let scale = schedule.power[station];
  for (let b = 0; b < kept >> 2; b++) {
    const inside = areInCluster(schedule, who.block(b), station);
    if (forecast.isJoint) scale += sum(v128.and(strong.block(b), inside));
    strong.setBlock(
      b,
      v128.bitselect(mul(strong.block(b), all(forecast.model.csiError)), strong.block(b), inside),
    );
  }
  const spare = f32(forecast.model.antennas - schedule.mostUsers[station]);
  if (forecast.isJoint) scale *= (spare + 1 / f32(clusterSizeOf(schedule, station))) / (spare + 1);
  return (scale * f32(schedule.usersPerSlot)) / f32(schedule.mostUsers[station]);
}

function backgroundOf(forecast: RateForecast, schedule: Schedule, user: i32): f32 {
  const interferers = forecast.interferers;
  return f32(schedule.usersPerSlot) * (interferers.noise[user] + interferers.weak[user] * schedule.meanPower);
}

/**
 * E log2(1 + S / (I + n)) = log2(e) ∫ e^(−z·n) · E e^(−z·I) · (1 − E e^(−z·S)) dz / z (Theorem 3), by the trapezoid
 * rule in ln z. Each of `strong` sends K beams, the weaker stations count as noise (Corollary 1), and with a channel
 * error E e^(−z·S) = (1 + ε·z)^(m − 1) / (1 + z)^m and the station's own other beams leak too.
 */
function meanShannonRate(
  forecast: RateForecast,
  schedule: Schedule,
  user: i32,
  station: i32,
  scale: f32,
): f32 {
  const csiError = forecast.model.csiError;
  const beams = schedule.usersPerSlot;
  const freedom = freedomOf(forecast, schedule, station);
  const noise = max<f32>(backgroundOf(forecast, schedule, user) / scale, 1e-15);
  const impairment = noise + (f32(beams) * strongSum(forecast.interferers, user)) / scale;
  // The nodes are a factor of 4 apart, from where the integrand is about a thousandth of its peak.
  let z = mul(f32x4(1, 4, 16, 64), all(0.002 / max(f32(freedom), impairment)));
  let total = all(0);
  while (firstLane(z) * noise < 12) {
    const scaled = mul(z, all(1 / scale));
    let spread = all(1);
    for (let i = 0; i < forecast.interferers.kept; i++)
      spread = mul(spread, add(all(1), mul(scaled, forecast.strong.splat(i))));
    let laplace = div(exp2(mul(z, all(-Mathf.LOG2E * noise))), powerOf(spread, beams));
    let signal = div(all(1), powerOf(add(all(1), z), freedom));
    if (csiError > 0) {
      const leak = add(all(1), mul(z, all(csiError)));
      signal = div(powerOf(div(leak, add(all(1), z)), freedom), leak);
      laplace = div(laplace, powerOf(leak, schedule.mostUsers[station] - 1));
    }
    // Single precision would round 1 − E e^(−z·S) away for a tiny z, where it is z·E S.
    const linear = mul(z, all(meanSignal(forecast.model, f32(freedom))));
    const rise = v128.bitselect(linear, sub(all(1), signal), f32x4.lt(linear, all(0.002)));
    total = add(total, mul(laplace, rise));
    z = mul(z, all(256));
  }
  // The step is ln 4, and log2(e)·ln 4 = 2.
  return 2 * sum(total);
}

/** The mean rate in bit/s/Hz, before pilots, that a user can expect from its station's cluster and everyone's powers. */
export function expectedRate(forecast: RateForecast, schedule: Schedule, user: i32, station: i32): f32 {
  const scale = weighInterferers(forecast, schedule, user, station);
  if (scale === 0) return 0;
  const shannon = meanShannonRate(forecast, schedule, user, station, scale);
  const share: f32 = 1 - forecast.model.overhead;
  if (forecast.model.rateModel === SHANNON) return share * shannon;
  const octaves = firstLane(log2Fast(all(max<f32>(shannon, 1e-30)))) - f32(LEAST_MEAN_RATE);
  const place = min(max<f32>(octaves * f32(MEAN_RATE_STEPS), 0), f32(MEAN_RATE_NODES - 2));
  const nodes = forecast.meanRates.from(
    (clusterSizeOf(schedule, station) - 1) * MEAN_RATE_NODES + i32(place),
  );
  return share * (nodes[0] + (nodes[1] - nodes[0]) * (place - floor(place)));
}

/** The share that pilots would leave a user. A station sends them, so it knows which strong interferers are on the air. */
export function expectedPrelog(forecast: RateForecast, schedule: Schedule, user: i32, station: i32): f32 {
  const model = forecast.model;
  if (model.coherence === 0) return 1;
  const scale = weighInterferers(forecast, schedule, user, station);
  const kept = forecast.interferers.kept;
  const who = forecast.interferers.stations.from(kept * user);
  let impairment =
    backgroundOf(forecast, schedule, user) + model.csiError * scale * f32(schedule.mostUsers[station] - 1);
  for (let i = 0; i < kept; i++)
    if (who[i] < 0 || isScheduled(schedule, who[i]))
      impairment += f32(schedule.usersPerSlot) * forecast.strong[i];
  const signal = scale * meanSignal(model, f32(freedomOf(forecast, schedule, station)));
  return prelog(model, signal / impairment, clusterSizeOf(schedule, station));
}

/** Fills `out` [count] with the rate, pilots paid, that each of some `users` can expect from their station. */
export function expectNetRates(
  forecast: RateForecast,
  schedule: Schedule,
  users: Ints,
  count: i32,
  station: i32,
  out: Floats,
): void {
  for (let i = 0; i < count; i++)
    out[i] =
      expectedRate(forecast, schedule, users[i], station) *
      expectedPrelog(forecast, schedule, users[i], station);
}
