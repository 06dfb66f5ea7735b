/** A bare pointer to numbers, with no bounds check. A block is four 32-bit values. */
@unmanaged
export class Column<T> {
  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + (usize(index) << alignof<T>()));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + (usize(index) << alignof<T>()), value);
  }

  @inline
  block(index: i32): v128 {
    return v128.load(changetype<usize>(this) + (usize(index) << 4));
  }

  /** One 32-bit value in all four lanes. */
  @inline
  splat(index: i32): v128 {
    return v128.load32_splat(changetype<usize>(this) + (usize(index) << 2));
  }

  @inline
  setBlock(index: i32, value: v128): void {
    v128.store(changetype<usize>(this) + (usize(index) << 4), value);
  }

  @inline
  from(index: i32): Column<T> {
    return changetype<Column<T>>(changetype<usize>(this) + (usize(index) << alignof<T>()));
  }
}

export type Bytes = Column<u8>;
export type Ints = Column<i32>;
export type Floats = Column<f32>;
export type Doubles = Column<f64>;

export function blocksOf(count: i32): i32 {
  return (count + 3) >> 2;
}

/** A block of the 32-bit values at the first four of `ids`. */
export function gather<T>(column: Column<T>, ids: Ints): v128 {
  const values = changetype<Ints>(column);
  return i32x4(values[ids[0]], values[ids[1]], values[ids[2]], values[ids[3]]);
}
