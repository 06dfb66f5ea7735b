/** A vector may run this many bytes past its column's last block. src/arena.ts leaves the room. */
const OVERRUN: usize = 32;

/**
 * Traps unless `bytes` at `address` lie in the column that `base` points into, or within `overrun` of its end.
 * Only the build for tests keeps this body. There the arena notes, for every 64 bytes, their column's start and end.
 */
function checkBounds(base: usize, address: usize, bytes: usize, overrun: usize): void {
  const bounds = (base >> 6) << 3;
  const start = load<usize>(bounds);
  if (start === 0 || address < start || address + bytes > load<usize>(bounds, 4) + overrun) unreachable();
}

/** A pointer to numbers that TypeScript has laid out. A block is 16 bytes, such as four 32-bit values. */
@unmanaged
export class Column<T> {
  @inline
  private at(offset: usize, bytes: usize, overrun: usize): usize {
    const base = changetype<usize>(this);
    checkBounds(base, base + offset, bytes, overrun);
    return base + offset;
  }

  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(this.at(usize(index) << alignof<T>(), sizeof<T>(), 0));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(this.at(usize(index) << alignof<T>(), sizeof<T>(), 0), value);
  }

  @inline
  block(index: i32): v128 {
    return v128.load(this.at(usize(index) << 4, 16, OVERRUN));
  }

  @inline
  setBlock(index: i32, value: v128): void {
    v128.store(this.at(usize(index) << 4, 16, OVERRUN), value);
  }

  /** One value in every lane. */
  @inline
  splat(index: i32): v128 {
    return v128.load_splat<T>(this.at(usize(index) << alignof<T>(), sizeof<T>(), 0));
  }

  /** The 32-bit values at four indices, one to a lane. */
  @inline
  lookUp(indices: v128): v128 {
    const offsets = i32x4.shl(indices, 2);
    let values = v128.load32_zero(this.at(i32x4.extract_lane(offsets, 0), 4, 0));
    values = v128.load32_lane(this.at(i32x4.extract_lane(offsets, 1), 4, 0), values, 1);
    values = v128.load32_lane(this.at(i32x4.extract_lane(offsets, 2), 4, 0), values, 2);
    return v128.load32_lane(this.at(i32x4.extract_lane(offsets, 3), 4, 0), values, 3);
  }

  /** The rest of the column, from an index. */
  @inline
  from(index: i32): Column<T> {
    return changetype<Column<T>>(this.at(usize(index) << alignof<T>(), 0, OVERRUN));
  }

  /** Sets the first `count` values to 0. */
  @inline
  clear(count: i32): void {
    const bytes = usize(count) << alignof<T>();
    memory.fill(this.at(0, bytes, 0), 0, bytes);
  }
}

export type Bytes = Column<u8>;
export type Ints = Column<i32>;
export type Floats = Column<f32>;
export type Doubles = Column<f64>;

/** The initial value of a record's field that TypeScript may leave without a column or a record. */
export function none<T>(): T {
  return changetype<T>(0);
}

export function exists<T>(pointer: T): bool {
  return changetype<usize>(pointer) !== 0;
}

export function blocksOf(count: i32): i32 {
  return (count + 3) >> 2;
}

/** A block of the 32-bit values at the first four of `ids`. */
export function gather<T>(column: Column<T>, ids: Ints): v128 {
  const values = changetype<Ints>(column);
  return i32x4(values[ids[0]], values[ids[1]], values[ids[2]], values[ids[3]]);
}
