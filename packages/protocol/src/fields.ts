import * as Schema from "effect/Schema";

// Typed arrays are checked by type here, and by length where they belong together; never element by element.
export const Float64s = Schema.instanceOf<new () => Float64Array>(Float64Array);
export const Int32s = Schema.instanceOf<new () => Int32Array>(Int32Array);
export const Bytes = Schema.instanceOf<new () => Uint8Array>(Uint8Array);

export const Count = Schema.NonNegativeInt;
export const PositiveCount = Schema.Int.pipe(Schema.positive());
export const Text = Schema.String.pipe(Schema.maxLength(10_000));

/**
 * The schema of a type that another package owns. It must name every key, the optional ones too,
 * so a key added there fails to compile here, and is not refused at run time.
 */
export const structOf =
  <T>() =>
  <Fields extends { readonly [Key in keyof T]-?: Schema.Struct.Field }>(
    fields: Fields,
  ): Schema.Struct<Fields> =>
    Schema.Struct(fields);
