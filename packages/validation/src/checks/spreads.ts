// What 3GPP's full calibration measures of one link.
import type { Ray } from "@chromacell/channel";

/** The root mean square about the mean, by power. */
export function spreadOf(rays: readonly Ray[], quantity: "delay" | "zod" | "zoa"): number {
  let [total, first, second] = [0, 0, 0];
  for (const ray of rays) {
    const value = ray[quantity];
    total += ray.power;
    first += ray.power * value;
    second += ray.power * value * value;
  }
  return Math.sqrt(Math.max(0, second / total - (first / total) ** 2));
}

/** The same for an azimuth, with the circle cut at the whole degree that makes it least (TR 25.996, Annex A). */
export function azimuthSpreadOf(rays: readonly Ray[], quantity: "aod" | "aoa"): number {
  // [degree][the power, and that times the angle]
  const sums = new Array<number>(720).fill(0);
  let [total, first, second] = [0, 0, 0];
  for (const ray of rays) {
    const angle = (ray[quantity] + 720) % 360;
    sums[2 * Math.floor(angle)] += ray.power;
    sums[2 * Math.floor(angle) + 1] += ray.power * angle;
    total += ray.power;
    first += ray.power * angle;
    second += ray.power * angle * angle;
  }
  let least = Infinity;
  for (let cut = 0; cut < 360; cut++) {
    least = Math.min(least, second / total - (first / total) ** 2);
    // The rays of this degree move a whole turn up.
    first += 360 * sums[2 * cut];
    second += 720 * sums[2 * cut + 1] + 360 * 360 * sums[2 * cut];
  }
  return Math.sqrt(Math.max(0, least));
}

/** The two eigenvalues of HHᴴ, the larger first. H has two rows, each of four real parts and four imaginary ones. */
export function eigenvaluesOf(channel: Float32Array): [number, number] {
  let [upper, lower, re, im] = [0, 0, 0, 0];
  for (let port = 0; port < 4; port++) {
    const [a, b, c, d] = [channel[port], channel[port + 4], channel[port + 8], channel[port + 12]];
    upper += a * a + b * b;
    lower += c * c + d * d;
    re += a * c + b * d;
    im += b * c - a * d;
  }
  const largest = (upper + lower) / 2 + Math.hypot((upper - lower) / 2, re, im);
  return [largest, (upper * lower - re * re - im * im) / largest];
}
