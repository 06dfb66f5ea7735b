// What a package's generated/kernel.ts is made of.

export type Column = Uint8Array | Int32Array | Float32Array | Float64Array;

/** Where a column of this type, or a record of this name, starts in an arena. */
export type Address<Of> = number & { readonly of: Of };

/** A column as a record takes it: a length for zeros, numbers to copy, or a column of the arena to share. */
export type Contents = number | ArrayLike<number>;

/** A compiled assembly/ folder. `Functions` are its exports, which read only their arguments. */
export class Kernel<Functions> {
  private compiled: WebAssembly.Module | undefined;

  constructor(private readonly base64: string) {}

  instantiate(memory: WebAssembly.Memory): Functions {
    this.compiled ??= new WebAssembly.Module(Buffer.from(this.base64, "base64"));
    // V8 looks up the members of a plain copy more quickly than those of the exports themselves.
    const { exports } = new WebAssembly.Instance(this.compiled, { env: { memory } });
    return Object.fromEntries(Object.entries(exports)) as Functions;
  }
}

export function addressOf<T extends Column>(column: T): Address<T> {
  return column.byteOffset as Address<T>;
}
