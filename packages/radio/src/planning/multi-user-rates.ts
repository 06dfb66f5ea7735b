// What a surveyed user can expect of a cluster whose stations each serve k users at once, by the large-system limit of
// regularised beams (Wagner, Couillet, Debbah and Slock, 2012). With a(u, s) a user's gain from station s over k times
// its impairment J, each station is left with the e(s) degrees of freedom for which
//     e(s) + Σ over the cluster's served users u of x / (1 + x) = N        x = a(u, s)·e(s)
// and still leaks 1 / (1 + x)² of its gain to u. Zero-forcing drops the 1s, and a joint array sums x over its stations.
import { addressOf } from "@chromacell/kernel";
import type * as K from "../../generated/kernel.ts";
import type { Scene } from "../large-scale/scene.ts";
import { newLinkModel } from "../links/link-model.ts";

/** This many of a cell's surveyed users stand for those that it serves. */
const SAMPLE = 32;
const ITERATIONS = 12;
/** It keeps the logarithm of a user who gets nothing finite. In bit/s/Hz. */
const LEAST_RATE = 0.01;

/** Some users of one station, as a cluster sees them. */
interface Listeners {
  readonly member: number;
  /** [user][member] The known share of its gain from each of the cluster's stations, over its impairment. */
  readonly gains: Float64Array;
  /** [user] The unknown share of its own station's gain, over the same. That of its own beam is signal. */
  readonly unknown: Float64Array;
}

/** How a cluster serves: `users` at each station, which are left with `freedom` [member]. */
interface Service {
  readonly users: number;
  readonly freedom: Float64Array;
}

export class MultiUserRates {
  private readonly model: K.LinkModel;
  private readonly rates: Float32Array;
  private last: { readonly cluster: readonly number[]; readonly service: Service } | undefined;

  /** A cell has at most `largestCell` surveyed users, and `waiting` with data in a slot. */
  constructor(
    private readonly scene: Scene,
    private readonly interferers: K.Interferers,
    private readonly cellOf: (station: number) => Int32Array,
    largestCell: number,
    private readonly waiting: number,
  ) {
    this.model = newLinkModel(scene.arena, scene.radio);
    this.rates = scene.arena.column(Float32Array, largestCell);
  }

  /** How many users a station serves at once when it is alone. */
  usersAtOnce(station: number): number {
    return this.serviceOf([station]).users;
  }

  /** For each user of a station's cell, its rate times the users served at once. The next call overwrites it. */
  of(station: number, cluster: readonly number[]): Float32Array {
    if (this.last?.cluster !== cluster) this.last = { cluster, service: this.serviceOf(cluster) };
    return this.ratesOf(this.listeners(cluster, cluster.indexOf(station), Infinity), this.last.service);
  }

  private listeners(cluster: readonly number[], member: number, most: number): Listeners {
    const { kept, stations, gains: strong, weak, noise } = this.interferers;
    const error = this.scene.radio.csiError;
    const cell = this.cellOf(cluster[member]);
    const count = Math.min(cell.length, most);
    const gains = new Float64Array(count * cluster.length);
    const unknown = new Float64Array(count);
    for (let i = 0, row = 0; i < count; i++, row += cluster.length) {
      const user = cell[Math.floor((i * cell.length) / count)];
      let impairment = noise[user] + weak[user] + error + 1e-12;
      gains[row + member] = 1;
      for (let at = kept * user; at < kept * (user + 1); at++) {
        const other = cluster.indexOf(stations[at]);
        if (other >= 0) gains[row + other] = strong[at];
        impairment += other >= 0 ? error * strong[at] : strong[at];
      }
      for (let m = 0; m < cluster.length; m++) gains[row + m] *= (1 - error) / impairment;
      unknown[i] = error / impairment;
    }
    return { member, gains, unknown };
  }

  /** The adaptive scheduler serves as many users as give the greatest sum of log rates. */
  private serviceOf(cluster: readonly number[]): Service {
    const { scheduler, usersPerSlot } = this.scene.radio;
    const samples = cluster.map((_, member) => this.listeners(cluster, member, SAMPLE));
    const most = Math.max(1, Math.min(usersPerSlot, Math.round(this.waiting)));
    let best = { service: this.solve(samples, scheduler === "adaptive" ? 1 : most), worth: -Infinity };
    for (let { service } = best; scheduler === "adaptive"; service = this.solve(samples, service.users + 1)) {
      let worth = 0;
      for (const sample of samples)
        for (const rate of this.ratesOf(sample, service)) worth += Math.log(rate + LEAST_RATE);
      if (worth <= best.worth) break;
      best = { service, worth };
      if (service.users === most) break;
    }
    return best.service;
  }

  /** Iterates e = N / (1 + Σ a / (1 + x)), which is the equation above. */
  private solve(samples: readonly Listeners[], users: number): Service {
    const { antennas, precoder, transmission } = this.scene.radio;
    const size = samples.length;
    const softness = precoder === "regularized" ? users : 1e-9;
    let freedom = new Float64Array(size).fill(antennas / 2);
    for (let round = 0; round < ITERATIONS; round++) {
      const taken = new Float64Array(size);
      for (const { gains } of samples) {
        const weight = (users * size) / gains.length;
        for (let row = 0; row < gains.length; row += size) {
          const joint = transmission === "joint" ? sumOf(gains, row, freedom) : 0;
          for (let m = 0; m < size; m++) {
            const gain = gains[row + m] + 1e-6;
            taken[m] += (weight * gain) / (softness + (joint || gain * freedom[m]));
          }
        }
      }
      // A user's own beam takes nothing from it, and it is one of those that the station serves.
      freedom = taken.map((sum, m) => (antennas + Math.min(1, (sum * freedom[m]) / users)) / (1 + sum));
    }
    return { users, freedom };
  }

  private ratesOf({ member, gains, unknown }: Listeners, { users, freedom }: Service): Float32Array {
    const { call, radio } = this.scene;
    const { model, rates } = this;
    const size = freedom.length;
    const count = gains.length / size;
    const leaks = radio.precoder === "regularized" && radio.transmission === "nulling";
    for (let i = 0, row = 0; i < count; i++, row += size) {
      let impairment = 1 - unknown[i] / users;
      for (let m = 0; leaks && m < size; m++) {
        const beams = m === member ? 1 - 1 / users : 1;
        impairment += (beams * gains[row + m]) / (1 + (gains[row + m] * freedom[m]) / users) ** 2;
      }
      const signal =
        radio.transmission === "joint" ? sumOf(gains, row, freedom) : gains[row + member] * freedom[member];
      rates[i] = (signal + unknown[i]) / users / Math.max(impairment, 1e-12);
    }
    const prelogs =
      radio.pilots && rates.slice(0, count).map((sinr) => call.prelog(model.address, sinr, size));
    call.fillRates(model.address, addressOf(rates), addressOf(rates), count);
    for (let i = 0; i < count; i++) rates[i] *= users * (prelogs?.[i] ?? 1);
    return rates.subarray(0, count);
  }
}

/** Σ gain·freedom over a user's `row`. */
function sumOf(gains: Float64Array, row: number, freedom: Float64Array): number {
  let sum = 0;
  for (let m = 0; m < freedom.length; m++) sum += gains[row + m] * freedom[m];
  return sum;
}
