import { ZeroForcing } from "@chromacell/radio";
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

/** For each beam of a paired station: what the cluster's other users receive of it, over what its own user does. */
export function leakage(antennas: number, usersPerSlot: number, random: Random): number[] {
  const width = 2 * antennas;
  const channels = Float32Array.from({ length: 2 * usersPerSlot * width }, () => random.normal());
  const solver = new ZeroForcing(antennas);
  solver.solve(channels, usersPerSlot, usersPerSlot);
  return Array.from({ length: usersPerSlot }, (_, k) => {
    const beam = solver.beams.subarray(k * width, (k + 1) * width);
    const received = Array.from({ length: 2 * usersPerSlot }, (_, user) =>
      power(channels.subarray(user * width, (user + 1) * width), beam),
    );
    const [signal] = received.splice(usersPerSlot + k, 1);
    return received.reduce((sum, leak) => sum + leak) / signal;
  });
}
