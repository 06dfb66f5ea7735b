// Checks, for the compiler alone, that the key table and the types that the simulator reads match one to one.
import type { GainOptions, NeighborOptions, SiteOptions } from "@chromacell/sites";
import type { KEY_TABLE } from "./key-table.ts";
import type { Campaign, Setup } from "./types.ts";
import type { ValueType } from "./value-types.ts";

type Table = typeof KEY_TABLE;
type Path = keyof Table;
type ValueOf<P extends Path> = Table[P]["type"] extends ValueType<infer Value> ? Value : never;

/** The type at a dotted path, over all members of a union. It is `never` if there is no such field. */
type At<T, Field> = T extends unknown
  ? Field extends `${infer Head extends keyof T & string}.${infer Rest}`
    ? At<NonNullable<T[Head]>, Rest>
    : Field extends keyof T
      ? NonNullable<T[Field]>
      : never
  : never;

type FieldOf<P extends Path> = Table[P] extends { field: infer Field } ? Field : P;
type Fits<Value, Into> = [Value] extends [never] ? false : [Value] extends [Into] ? true : false;
type Exists<T> = Fits<T, unknown>;

/** A table of gains has no field of its own, because its content is a demand. */
interface ReaderOptions {
  readonly layout: SiteOptions & { readonly antennaPattern: string };
  readonly users: GainOptions & Readonly<Record<"gains" | "measured" | "unheard", string>>;
  readonly patterns: {
    [Name in keyof NeighborOptions as `neighbors${Capitalize<Name>}`]: NeighborOptions[Name];
  };
}

type IsReaderOption<P extends Path> = Table[P] extends { field: string }
  ? false
  : Fits<Table[P], { reading: true } | { forReader: true }>;

/** A field that exists only in a scope need not hold the values outside it, so there the test runs the other way. */
type Reaches<P extends Path> = Table[P] extends { campaignWide: true }
  ? Exists<At<Campaign, FieldOf<P>>>
  : IsReaderOption<P> extends true
    ? Fits<ValueOf<P>, At<ReaderOptions, P>>
    : Table[P] extends { reading: true }
      ? Exists<At<Setup, FieldOf<P>>>
      : Table[P] extends { fieldScope: unknown }
        ? Fits<At<Setup, FieldOf<P>>, ValueOf<P>>
        : Fits<ValueOf<P>, At<Setup, FieldOf<P>>>;

type HasColumn<P extends Path> =
  IsReaderOption<P> extends true ? true : Fits<Table[P], { column: unknown } | { campaignWide: true }>;

type Leaf = string | number | boolean | readonly unknown[] | ArrayBufferView;

type CopyOf<P extends Path> = Table[P] extends { copy: { field: infer Field } } ? Field : never;

/** The dotted paths below T that no key sets. */
type Unset<T, Prefix extends string = ""> = T extends unknown
  ? {
      [Name in keyof T & string]: `${Prefix}${Name}` extends { [P in Path]: FieldOf<P> | CopyOf<P> }[Path]
        ? never
        : NonNullable<T[Name]> extends Leaf
          ? `${Prefix}${Name}`
          : Unset<NonNullable<T[Name]>, `${Prefix}${Name}.`>;
    }[keyof T & string]
  : never;

type None<Paths extends never> = Paths;

/** An error here names a key whose field is missing from the simulator's types, or has another type there. */
export type KeysThatReachNothing = None<{ [P in Path]: Reaches<P> extends true ? never : P }[Path]>;

/** An error here names a key of a point that needs a `column`. */
export type KeysWithNoColumn = None<{ [P in Path]: HasColumn<P> extends true ? never : P }[Path]>;

/** An error here names a field of the setup that needs a key. The schemes' options have no rows. */
export type FieldsThatNoKeySets = None<Unset<Omit<Setup, "options">>>;

/** The fields of a setup that hold what a file held, each with its type. */
export type FileContents = {
  [P in Path as Table[P] extends { reading: true; field: infer Field extends string } ? Field : never]: At<
    Setup,
    FieldOf<P>
  >;
};
