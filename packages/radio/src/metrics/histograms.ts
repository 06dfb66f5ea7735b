import type { Arena } from "@chromacell/kernel";
import { HISTOGRAM_BINS, LEAST_BIN } from "../../generated/kernel.ts";
import { BINS_PER_OCTAVE } from "../constants.ts";
import type { Histogram } from "../results.ts";

/** Room for a histogram that assembly/metrics/histograms.ts fills. */
export const newBins = (arena: Arena): Float64Array => arena.column(Float64Array, HISTOGRAM_BINS + 1);

/** Such a histogram without the empty bins at its ends. */
export function readBins(quantity: Histogram["quantity"], bins: Float64Array): Histogram {
  let [first, end] = [0, HISTOGRAM_BINS];
  while (end > 0 && bins[end - 1] === 0) end--;
  while (first < end && bins[first] === 0) first++;
  return {
    quantity,
    total: bins[HISTOGRAM_BINS],
    firstBin: LEAST_BIN + first,
    counts: bins.slice(first, end),
  };
}

/** Counts positive values by floor(BINS_PER_OCTAVE · log2(value)). */
export class OctaveBins {
  private readonly bins = new Map<number, number>();

  add(value: number): void {
    const bin = Math.floor(BINS_PER_OCTAVE * Math.log2(value));
    this.bins.set(bin, (this.bins.get(bin) ?? 0) + 1);
  }

  read(): { firstBin: number; counts: Float64Array } {
    const used = [...this.bins.keys()].sort((a, b) => a - b);
    const firstBin = used[0] ?? 0;
    const counts = new Float64Array(used.length > 0 ? used[used.length - 1] - firstBin + 1 : 0);
    for (const [bin, count] of this.bins) counts[bin - firstBin] = count;
    return { firstBin, counts };
  }
}
