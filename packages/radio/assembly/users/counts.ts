// How many users fall in each half-region: an exact multinomial draw whose cost hardly grows with the users.
// Independent Poisson counts are multinomial given their total, so draw a little too few, and add the rest singly.
import { Doubles, Ints } from "../../../kernel/assembly/column";
import { nextWord, Stream } from "../../../kernel/assembly/random";
import { drawEntry, drawFromLaw, Law, tabulateLaw } from "./inversion";
import { Users } from "./users";

/** Each half-region's guide has 2^this entries. */
export const GUIDE_BITS = 5;

@unmanaged
export class Counts {
  /** The Poisson law of half-region h is `lastWords` from `firstEntry[h]` on, where the count is `least[h]`. */
  firstEntry: Ints;
  least: Ints;
  lastWords: Ints;
  /** [half-region][2^GUIDE_BITS] */
  guides: Ints;
  /** The law that picks a half-region by its area. */
  byArea: Law;
}

/** Tabulates the Poisson laws with these `means` [half-region]. `running` is scratch space for the longest. */
export function tabulateCounts(counts: Counts, halfRegions: i32, means: Doubles, running: Doubles): void {
  for (let half = 0; half < halfRegions; half++) {
    const first = counts.firstEntry[half];
    const size = counts.firstEntry[half + 1] - first;
    const mean = means[half];
    const least = counts.least[half];
    // P(n + 1) = P(n) · mean / (n + 1).
    for (let entry = 0, weight: f64 = 1, total: f64 = 0; entry < size; entry++) {
      running[entry] = total += weight;
      weight *= mean / f64(least + entry + 1);
    }
    tabulateLaw(
      running,
      size,
      counts.lastWords.from(first),
      counts.guides.from(half << GUIDE_BITS),
      GUIDE_BITS,
    );
  }
}

/** Fills `halfCount` with Poisson counts, and returns their total. */
function drawPoissonCounts(users: Users, counts: Counts, stream: Stream): i32 {
  const lastWords = counts.lastWords;
  const firstEntry = counts.firstEntry;
  const guides = counts.guides;
  const least = counts.least;
  const halfCount = users.halfCount;
  let total = 0;
  for (let half = 0, end = users.halfRegions; half < end; half++) {
    const entry = drawEntry(
      stream,
      lastWords.from(firstEntry[half]),
      guides.from(half << GUIDE_BITS),
      GUIDE_BITS,
    );
    const count = least[half] + entry;
    halfCount[half] = count;
    total += count;
  }
  return total;
}

/** Starts a drop of uniform users: their numbers by half-region, and the key to their positions. */
export function drawUniformUsers(users: Users, counts: Counts, stream: Stream): void {
  users.arePlaced = false;
  users.positionKey = nextWord(stream);
  if (users.halfRegions === 0) return;
  const halfCount = users.halfCount;
  const firstUser = users.firstUser;
  let drawn = users.total + 1;
  while (drawn > users.total) drawn = drawPoissonCounts(users, counts, stream);
  for (; drawn < users.total; drawn++) {
    const half = drawFromLaw(stream, counts.byArea);
    halfCount[half] += 1;
  }
  for (let half = 0, end = users.halfRegions, before = 0; half < end; half++)
    firstUser[half + 1] = before += halfCount[half];
}
