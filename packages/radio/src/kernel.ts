import { InputError } from "@chromacell/text";
import {
  type Address,
  FIRST_PAGES,
  KERNEL_BASE64,
  type KernelColumns,
  type KernelFunctions,
  type KernelNumbers,
  MOST_PAGES,
} from "../generated/kernel.ts";

export type Column = Uint8Array | Int32Array | Float32Array | Float64Array;

interface ColumnType<T> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

const PAGE = 65_536;

/** Where a column that the kernel allocated starts, as its functions take it. */
export function addressOf<T extends Column>(column: T): Address<T> {
  return column.byteOffset as Address<T>;
}

interface Variable {
  readonly global: WebAssembly.Global;
  value: number;
}

let compiled: WebAssembly.Module | undefined;
let idle: Kernel | undefined;

/** An instance of assembly/, with an arena for the columns that it shares with TypeScript. */
export class Kernel {
  readonly call: KernelFunctions;
  // Shared only because growing such a memory leaves its views valid.
  private readonly memory = new WebAssembly.Memory({
    initial: FIRST_PAGES,
    maximum: MOST_PAGES,
    shared: true,
  });
  private buffer = this.memory.buffer;
  /** The first page holds the module's own data. */
  private used = PAGE;
  /** Setting a variable is slow, so each remembers its value, and is set only when that changes. */
  private readonly variables = new Map<string, Variable>();
  /** The numbers that are not 0. */
  private readonly assigned: Variable[] = [];

  private constructor() {
    compiled ??= new WebAssembly.Module(Buffer.from(KERNEL_BASE64, "base64"));
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory: this.memory } });
    // Without the variables it is small enough for V8 to look its members up quickly.
    const functions = Object.entries(exports).filter(([, value]) => typeof value === "function");
    this.call = Object.fromEntries(functions) as unknown as KernelFunctions;
    for (const [name, global] of Object.entries(exports))
      if (global instanceof WebAssembly.Global) this.variables.set(name, { global, value: 0 });
  }

  /** A kernel with every number at 0, and no column. Instances are slow to make, so the last one released is reused. */
  static acquire(): Kernel {
    const kernel = idle ?? new Kernel();
    idle = undefined;
    return kernel;
  }

  /** Lends a kernel for the length of one call. */
  static use<T>(work: (kernel: Kernel) => T): T {
    const kernel = Kernel.acquire();
    try {
      return work(kernel);
    } finally {
      kernel.release();
    }
  }

  release(): void {
    this.call.forgetSlot();
    for (const variable of this.assigned.splice(0)) variable.global.value = variable.value = 0;
    this.call.clearMemory(PAGE, this.used - PAGE);
    this.used = PAGE;
    idle = this;
  }

  /** Takes zeroed bytes, with room after them for the kernel to run two blocks over, and returns where they start. */
  private take(bytes: number): number {
    const start = this.used;
    const end = start + 16 * Math.ceil(bytes / 16) + 32;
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
    return start;
  }

  /** A column of zeros. */
  allocate<T extends Column>(type: ColumnType<T>, length: number): T {
    const start = this.take(length * type.BYTES_PER_ELEMENT);
    return new type(this.buffer, start, length);
  }

  /** A column with these contents. */
  copy<T extends Column>(type: ColumnType<T>, contents: ArrayLike<number>): T {
    const column = this.allocate(type, contents.length);
    column.set(contents);
    return column;
  }

  /** Allocates a column, filled from `contents` unless that is a length, and points a variable at it. */
  column<Name extends keyof KernelColumns>(
    name: Name,
    type: ColumnType<KernelColumns[Name]>,
    contents: number | ArrayLike<number>,
  ): KernelColumns[Name] {
    const start = this.used;
    const column = typeof contents === "number" ? this.allocate(type, contents) : this.copy(type, contents);
    this.assign(name, start);
    return column;
  }

  /** The same for a column of zeros that only the kernel uses, which needs no array here. */
  reserve<Name extends keyof KernelColumns>(
    name: Name,
    type: ColumnType<KernelColumns[Name]>,
    length: number,
  ): void {
    this.assign(name, this.take(length * type.BYTES_PER_ELEMENT));
  }

  /** Points a variable at a column that this kernel allocated. */
  point<Name extends keyof KernelColumns>(name: Name, column: KernelColumns[Name]): void {
    this.assign(name, column.byteOffset);
  }

  set<Name extends keyof KernelNumbers>(name: Name, value: KernelNumbers[Name]): void {
    const variable = this.assign(name, Number(value));
    if (variable.value !== 0) this.assigned.push(variable);
  }

  setAll(values: Partial<KernelNumbers>): void {
    for (const name in values)
      this.set(name as keyof KernelNumbers, Number(values[name as keyof KernelNumbers]));
  }

  private assign(name: keyof KernelColumns | keyof KernelNumbers, value: number): Variable {
    const variable = this.variables.get(name) as Variable;
    if (variable.value !== value) variable.global.value = variable.value = value;
    return variable;
  }
}
