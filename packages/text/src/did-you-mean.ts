import { distance } from "fastest-levenshtein";

const fold = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, "");

/** The candidate that a misspelt word most likely meant, if any is close. */
export function didYouMean(word: string, candidates: readonly string[]): string | undefined {
  let best: string | undefined;
  let least = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(fold(word), fold(candidate));
    if (edits < least && edits < candidate.length) [best, least] = [candidate, edits];
  }
  return best;
}
