import { ARROW_BLOCK_BYTES, encodeArrow } from "@chromacell/tables/arrow";
import type { Output, SendPart } from "./output.ts";

/** For a result file, each block is a part of its own. */
export function arrowOutput(send: SendPart): Output {
  return {
    blockBytes: ARROW_BLOCK_BYTES,
    add: (block) => send({ table: block.table, bytes: encodeArrow(block) }),
    end: async () => undefined,
    abandon: async () => {},
  };
}
