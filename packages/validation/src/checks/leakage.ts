import { zeroForcingBeams } from "@chromacell/radio";
import type { Random } from "@chromacell/random";

/** |hᵀv|², of complex vectors laid out as re, im, re, im, ... */
function power(h: Float32Array, v: Float64Array): number {
  let [re, im] = [0, 0];
  for (let n = 0; n < h.length; n += 2) {
    re += h[n] * v[n] - h[n + 1] * v[n + 1];
    im += h[n] * v[n + 1] + h[n + 1] * v[n];
  }
  return re * re + im * im;
}

/** For each zero-forcing beam on these channels: what the other users receive of it, over what its own user does. */
export function leakageOf(channels: readonly Float32Array[]): number[] {
  return zeroForcingBeams(channels).map(({ beam }, own) => {
    const received = channels.map((channel) => power(channel, beam));
    const [signal] = received.splice(own, 1);
    return received.reduce((sum, leak) => sum + leak) / signal;
  });
}

/** The leakage of each beam of a paired station, on Rayleigh channels to its own K users and its partner's K. */
export function pairLeakage(antennas: number, usersPerSlot: number, random: Random): number[] {
  const channel = (): Float32Array => Float32Array.from({ length: 2 * antennas }, () => random.normal());
  return leakageOf(Array.from({ length: 2 * usersPerSlot }, channel)).slice(usersPerSlot);
}
