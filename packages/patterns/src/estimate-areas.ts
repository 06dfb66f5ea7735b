import type { Random } from "@chromacell/random";

/**
 * The paper's estimate: how many of `dummyUsers` uniform users fall in each region. A uniform user falls in
 * a region with a chance in proportion to its area, so the counts are drawn from that law, with no positions.
 */
export function estimateAreas(area: Float64Array, dummyUsers: number, random: Random): Float64Array {
  const counts = new Float64Array(area.length);
  let total = 0;
  const cumulative = area.map((size) => {
    total += size;
    return total;
  });
  for (let user = 0; user < dummyUsers && total > 0; user++) {
    const target = random.uniform() * total;
    let low = 0;
    let high = area.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (cumulative[middle] < target) low = middle + 1;
      else high = middle;
    }
    counts[low]++;
  }
  return counts;
}
