import type { Done, Part } from "@chromacell/protocol";
import type { Block } from "@chromacell/tables";

/**
 * Takes a part for the bus, and must be done with its bytes when it returns. They lie in memory that is used again,
 * because new megabytes make V8 collect in full more than once a second.
 */
export type SendPart = (part: Pick<Part, "table" | "bytes" | "offset">) => void;

/** Where the blocks of one batch go. */
export interface Output {
  add(block: Block): void;
  /** Gives the batch's Parquet files. */
  end(): Promise<Done["files"]>;
  /** Frees all that an unfinished batch holds. It never fails. */
  abandon(): Promise<void>;
}

/** The shared storage failed. The same batch may still succeed through the broker. */
export class StagingError extends Error {}
