import { InputError } from "@chromacell/text";
import { kernel as basics } from "../generated/kernel.ts";
import type { Column, Contents, Kernel } from "./kernel.ts";

interface ColumnType<T> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

const PAGE = 65_536;
const MOST_PAGES = 32_768;
const LINE = 64;
/** A vector may run two blocks past its column, and a pointer a little further. */
const OVERRUN = 48;

/** Where bounds are checked, the memory starts with the start and end of each line's column, in an eighth of its size. */
const CHECKS_BOUNDS = Boolean(process.env.CHROMACELL_CHECK_BOUNDS);
const START = CHECKS_BOUNDS ? (MOST_PAGES * PAGE) / 8 : 1024;

let idle: Arena | undefined;

/** The memory that TypeScript shares with the kernels. It hands out zeroed columns and records, and frees all at once. */
export class Arena {
  // It is shared only because growing such a memory leaves its views valid.
  private readonly memory = new WebAssembly.Memory({
    initial: Math.ceil(START / PAGE) + 16,
    maximum: MOST_PAGES,
    shared: true,
  });
  /** It covers all that has been handed out so far. */
  view: DataView = new DataView(this.memory.buffer);
  private used = START;
  private readonly instances = new Map<Kernel<unknown>, unknown>();

  private constructor() {}

  /** An empty arena. Memories and instances are slow to make, so the last one released is used again. */
  static acquire(): Arena {
    const arena = idle ?? new Arena();
    idle = undefined;
    return arena;
  }

  /** Lends an arena for the length of one call. */
  static use<T>(work: (arena: Arena) => T): T {
    const arena = Arena.acquire();
    try {
      return work(arena);
    } finally {
      arena.release();
    }
  }

  release(): void {
    const { clearMemory } = this.functions(basics);
    clearMemory(START, this.used - START);
    if (CHECKS_BOUNDS) clearMemory(START / 8, (this.used - START) / 8);
    this.used = START;
    idle = this;
  }

  /** A kernel's functions, working on this memory. */
  functions<Functions>(kernel: Kernel<Functions>): Functions {
    if (!this.instances.has(kernel)) this.instances.set(kernel, kernel.instantiate(this.memory));
    return this.instances.get(kernel) as Functions;
  }

  /** Takes zeroed bytes, and returns where they start. */
  take(bytes: number): number {
    const start = this.used;
    const end = start + LINE * Math.ceil((bytes + OVERRUN) / LINE);
    if (end > MOST_PAGES * PAGE)
      throw new InputError(
        "one drop needs more than 2 GiB of memory. Use fewer stations, users or antennas.",
      );
    if (end > this.view.byteLength) {
      this.memory.grow(Math.ceil((end - this.view.byteLength) / PAGE));
      this.view = new DataView(this.memory.buffer);
    }
    for (let line = start; CHECKS_BOUNDS && line < end; line += LINE) {
      this.view.setUint32(line / 8, start, true);
      this.view.setUint32(line / 8 + 4, start + bytes, true);
    }
    this.used = end;
    return start;
  }

  /** A column with these contents. Zeros pad it to whole blocks, and to a multiple of four values. */
  column<T extends Column>(type: ColumnType<T>, contents: Contents): T {
    if (contents instanceof type && contents.buffer instanceof SharedArrayBuffer) return contents;
    const length = typeof contents === "number" ? contents : contents.length;
    const group = Math.max(16, 4 * type.BYTES_PER_ELEMENT);
    const start = this.take(group * Math.ceil((length * type.BYTES_PER_ELEMENT) / group));
    const column = new type(this.view.buffer, start, length);
    if (typeof contents !== "number") column.set(contents);
    return column;
  }
}
