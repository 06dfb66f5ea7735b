import * as Schema from "effect/Schema";
import { isBytes, isFloat64s } from "./shape.ts";

export const Float64s = Schema.declare(isFloat64s, { identifier: "Float64Array" });
export const Bytes = Schema.declare(isBytes, { identifier: "Uint8Array" });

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
