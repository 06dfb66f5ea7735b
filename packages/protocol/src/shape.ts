// Guards for what a message holds once per replicate, where a `Schema.Struct` would cost as much as several drops.
// Typed arrays are checked by type and length, never element by element.

type Guard<T> = (value: unknown) => value is T;

export const isNumber = (value: unknown): value is number => typeof value === "number";
export const isFloat64s = (value: unknown): value is Float64Array => value instanceof Float64Array;
export const isInt32s = (value: unknown): value is Int32Array => value instanceof Int32Array;
export const isBytes = (value: unknown): value is Uint8Array => value instanceof Uint8Array;

export function maybe<T>(is: Guard<T>): Guard<T | undefined> {
  return (value): value is T | undefined => value === undefined || is(value);
}

/** The guard of an object type. It must name every key, the optional ones too. */
export function shape<T>(guards: { readonly [Key in keyof Required<T>]: Guard<T[Key]> }): Guard<T> {
  const checks = Object.entries<Guard<unknown>>(guards);
  return (value): value is T =>
    typeof value === "object" &&
    value !== null &&
    checks.every(([key, is]) => is(value[key as keyof typeof value]));
}
