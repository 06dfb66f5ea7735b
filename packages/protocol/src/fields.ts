import * as Schema from "effect/Schema";
import { isBytes } from "./shape.ts";

export const Bytes = Schema.declare(isBytes, { identifier: "Uint8Array" });

export const Count = Schema.NonNegativeInt;
export const PositiveCount = Schema.Int.pipe(Schema.positive());
export const Text = Schema.String.pipe(Schema.maxLength(10_000));
