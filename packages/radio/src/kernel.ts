import { InputError } from "@chromacell/text";
import { KERNEL_BASE64, type KernelFunction, type KernelGlobal } from "../generated/kernel.ts";

export type Column = Uint8Array | Int32Array | Float32Array | Float64Array;

interface ColumnType<T> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

const PAGE = 65_536;
/** As in build.js. */
const FIRST_PAGES = 16;
const MOST_PAGES = 32_768;

let compiled: WebAssembly.Module | undefined;
let idle: Kernel | undefined;

/** An instance of assembly/, with an arena for the columns that it shares with TypeScript. */
export class Kernel {
  readonly call: Readonly<Record<KernelFunction, (...values: number[]) => number>>;
  private readonly globals: Readonly<Record<KernelGlobal, WebAssembly.Global>>;
  // Shared only because growing such a memory leaves its views valid.
  private readonly memory = new WebAssembly.Memory({
    initial: FIRST_PAGES,
    maximum: MOST_PAGES,
    shared: true,
  });
  private buffer = this.memory.buffer;
  /** The first page holds the module's own data. */
  private used = PAGE;
  private readonly assigned = new Set<WebAssembly.Global>();

  private constructor() {
    compiled ??= new WebAssembly.Module(Buffer.from(KERNEL_BASE64, "base64"));
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory: this.memory } });
    // Without the variables it is small enough for V8 to look its members up quickly.
    const functions = Object.entries(exports).filter(([, value]) => typeof value === "function");
    this.call = Object.fromEntries(functions) as Kernel["call"];
    this.globals = { ...exports } as Kernel["globals"];
  }

  /** A kernel with every variable at 0. Instances are slow to make, so the last one released is reused. */
  static acquire(): Kernel {
    const kernel = idle ?? new Kernel();
    idle = undefined;
    return kernel;
  }

  release(): void {
    for (const global of this.assigned) global.value = 0;
    this.assigned.clear();
    this.call.clearMemory(PAGE, this.used - PAGE);
    this.used = PAGE;
    idle = this;
  }

  /** A column of zeros, with room after it for the kernel to run two blocks over. */
  allocate<T extends Column>(type: ColumnType<T>, length: number): T {
    const start = this.used;
    const end = start + 16 * Math.ceil((length * type.BYTES_PER_ELEMENT) / 16) + 32;
    if (end > MOST_PAGES * PAGE) {
      throw new InputError(
        "one drop needs more than 2 GiB of memory. Use fewer stations, users or antennas.",
      );
    }
    if (end > this.buffer.byteLength) {
      this.memory.grow(Math.ceil((end - this.buffer.byteLength) / PAGE));
      this.buffer = this.memory.buffer;
    }
    this.used = end;
    return new type(this.buffer, start, length);
  }

  /** Allocates a column, filled from `contents` unless that is a length, and points a variable at it. */
  column<T extends Column>(name: KernelGlobal, type: ColumnType<T>, contents: number | ArrayLike<number>): T {
    const column = this.allocate(type, typeof contents === "number" ? contents : contents.length);
    if (typeof contents !== "number") column.set(contents);
    this.set(name, column);
    return column;
  }

  set(name: KernelGlobal, value: number | Column): void {
    const global = this.globals[name];
    global.value = typeof value === "number" ? value : value.byteOffset;
    this.assigned.add(global);
  }
}
