/** Links faded in one step: a few milliseconds, so that a runner can show that it is alive however large the drop. */
export const STEP_WORK = 4_000_000;

/** Work that pauses now and then. Each pause gives the work done since the last, in links faded. */
export type Steps = Generator<number, void>;

/** Calls `work` on ranges of `count` items, each of which costs `each`. A range starts at a multiple of four. */
export function* inSteps(count: number, each: number, work: (first: number, end: number) => void): Steps {
  const size = 4 * Math.ceil(STEP_WORK / each / 4);
  for (let first = 0; first < count; first += size) {
    const end = Math.min(count, first + size);
    work(first, end);
    yield (end - first) * each;
  }
}

/** Does all the steps at once. */
export function finish(steps: Steps): void {
  while (!steps.next().done);
}
