// Explicit fading: what each station's beams radiate toward a user outside their cluster.
import { blocksOf, Floats } from "./column";
import { drawComplex } from "./fading";
import { add, all, mul, sub } from "./math";
import { antennas, stations, usersPerSlot } from "./network";

/** By block of stations, beam and antenna: a block of real parts, then one of imaginary parts. Unused beams are 0. */
export let beamWeights = changetype<Floats>(0);
/** By station and beam: the gain toward the beam's own user. */
export let beamGains = changetype<Floats>(0);
export let channel = changetype<Floats>(0);

/** Draws a channel h from every station, and writes ‖hᵀV‖². */
export function projectChannels(out: Floats): void {
  let at = 0;
  for (let b = 0; b < blocksOf(stations); b++) {
    drawComplex(channel, antennas);
    let power = all(0);
    for (let beam = 0; beam < usersPerSlot; beam++) {
      let real = all(0);
      let imaginary = all(0);
      for (let n = 0; n < 2 * antennas; n += 2, at += 2) {
        const hr = channel.block(n);
        const hi = channel.block(n + 1);
        const vr = beamWeights.block(at);
        const vi = beamWeights.block(at + 1);
        real = add(real, sub(mul(hr, vr), mul(hi, vi)));
        imaginary = add(imaginary, add(mul(hr, vi), mul(hi, vr)));
      }
      power = add(power, add(mul(real, real), mul(imaginary, imaginary)));
    }
    out.setBlock(b, power);
  }
}
