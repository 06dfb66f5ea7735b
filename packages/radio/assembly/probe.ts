import { Floats } from "./column";
import { exp2, log2Fast, log2OnePlus, sine } from "./math";

/** Applies one of the fast functions in place, so that its error can be measured. */
export function probeMath(which: i32, values: Floats, blocks: i32): void {
  for (let b = 0; b < blocks; b++) {
    const x = values.block(b);
    values.setBlock(
      b,
      which === 0 ? log2Fast(x) : which === 1 ? log2OnePlus(x) : which === 2 ? exp2(x) : sine(x),
    );
  }
}
