/** Gives what a step gives, or undefined if it throws. It is for steps whose failure does no harm. */
export function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
