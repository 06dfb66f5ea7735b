// Draws from a discrete law by inversion, with a guide table that says where to start the search (Chen and Asau, 1974).
import { Doubles, Ints } from "../../../kernel/assembly/column";
import { nextWord, Stream } from "../../../kernel/assembly/random";
import { countUpTo } from "../../../kernel/assembly/search";

/** Fills `lastWords` [count] with the last 31-bit word that gives each entry, from the weights' `running` sums. */
export function tabulateWords(running: Doubles, count: i32, lastWords: Ints): void {
  const scale = 2147483648 / running[count - 1];
  for (let entry = 0; entry < count - 1; entry++) lastWords[entry] = i32(i64(running[entry] * scale) - 1);
  lastWords[count - 1] = i32.MAX_VALUE;
}

/** The same, and `guide` [2^guideBits], which must be zeros, gets the first entry that a word's top bits can give. */
export function tabulateLaw(
  running: Doubles,
  count: i32,
  lastWords: Ints,
  guide: Ints,
  guideBits: i32,
): void {
  tabulateWords(running, count, lastWords);
  // Each entry marks the first bucket that lies wholly after it, and the marks are then carried forward.
  const buckets = 1 << guideBits;
  for (let entry = 0; entry < count - 1; entry++) {
    const bucket = (lastWords[entry] >> (31 - guideBits)) + 1;
    if (bucket === buckets) break;
    guide[bucket] = entry + 1;
  }
  for (let bucket = 0, first = 0; bucket < buckets; bucket++)
    guide[bucket] = first = max(first, guide[bucket]);
}

export function drawEntry(stream: Stream, lastWords: Ints, guide: Ints, guideBits: i32): i32 {
  const word = i32(nextWord(stream) >> 33);
  const first = guide[word >> (31 - guideBits)];
  return first + countUpTo(lastWords.from(first), word - 1);
}

/** One such law. */
@unmanaged
export class Law {
  lastWords: Ints;
  guide: Ints;
  guideBits: i32;
}

export function drawFromLaw(stream: Stream, law: Law): i32 {
  return drawEntry(stream, law.lastWords, law.guide, law.guideBits);
}
