/** A share as a percentage with one decimal, which says 100% only of the whole. */
export function shareText(share: number): string {
  if (share > 1 - 1e-12) return "100%";
  return share >= 0.9995 ? ">99.9%" : `${(100 * share).toFixed(1)}%`;
}
