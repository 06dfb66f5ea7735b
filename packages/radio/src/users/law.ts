import { addressOf } from "@chromacell/kernel";
import * as K from "../../generated/kernel.ts";
import type { Scene } from "../large-scale/scene.ts";

/** The law that picks an index in proportion to its weight. */
export function loadLaw({ arena, call }: Scene, weights: Float64Array): K.Law {
  const count = weights.length;
  const guideBits = 33 - Math.clz32(count);
  const law = new K.Law(arena, { lastWords: count, guide: 2 ** guideBits, guideBits });
  const running = arena.column(Float64Array, count);
  for (let i = 0, total = 0; i < count; i++) running[i] = total += weights[i];
  if (count > 0)
    call.tabulateLaw(addressOf(running), count, addressOf(law.lastWords), addressOf(law.guide), guideBits);
  return law;
}
