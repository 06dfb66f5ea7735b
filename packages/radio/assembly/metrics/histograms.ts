// Histograms of power ratios and rates. Bin i of HISTOGRAM_BINS holds the values v with ⌊100·log10 v⌋ = i + LEAST_BIN,
// so it is 0.1 dB wide. The end bins take what lies beyond them, and the entry after the last holds the total weight.
import { Doubles } from "../../../kernel/assembly/column";
import { all, log2Fast, OCTAVES_PER_DB } from "../../../kernel/assembly/math";
import { firstLane } from "../large-scale/network";

export const LEAST_BIN = -2000;
export const HISTOGRAM_BINS = 6000;

/** Adds a value that is given by its log2. */
export function addLevel(histogram: Doubles, octaves: f32, weight: f64): void {
  const bin = min(max(i32(floor((octaves / OCTAVES_PER_DB) * 10)) - LEAST_BIN, 0), HISTOGRAM_BINS - 1);
  histogram[bin] += weight;
  histogram[HISTOGRAM_BINS] += weight;
}

/** A value of 0 counts in the total, and in no bin. */
export function addValue(histogram: Doubles, value: f32, weight: f64): void {
  if (value > 0) addLevel(histogram, firstLane(log2Fast(all(value))), weight);
  else histogram[HISTOGRAM_BINS] += weight;
}
