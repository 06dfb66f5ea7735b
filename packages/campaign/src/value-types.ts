import * as Schema from "effect/Schema";
import { listOf } from "./faults.ts";
import { count } from "./limits.ts";

/** What a key accepts: as a schema, and in words for when a value fails it. */
export interface ValueType {
  readonly schema: Schema.Schema.AnyNoContext;
  readonly expected: string;
  /** The words among its values, for "did you mean". */
  readonly words?: readonly string[];
  /** Reads a scalar as it was typed, even if it looks like a number. */
  readonly verbatim?: boolean;
}

const shown = (value: number): string => (Number.isInteger(value) ? count(value) : String(value));

export const whole = (least: number, most: number): ValueType => ({
  schema: Schema.Number.pipe(Schema.int(), Schema.between(least, most)),
  expected: `a whole number from ${shown(least)} to ${shown(most)}`,
});

export const number = (least: number, most: number): ValueType => ({
  schema: Schema.Number.pipe(Schema.between(least, most)),
  expected: `a number from ${shown(least)} to ${shown(most)}`,
});

export const positive = (most: number): ValueType => ({
  schema: Schema.Number.pipe(Schema.greaterThan(0), Schema.lessThanOrEqualTo(most)),
  expected: `a number above 0 and at most ${shown(most)}`,
});

export const fraction: ValueType = {
  schema: Schema.Number.pipe(Schema.greaterThan(0), Schema.lessThan(1)),
  expected: "a number above 0 and below 1",
};

export const finite: ValueType = { schema: Schema.Finite, expected: "a number" };

export const flag: ValueType = { schema: Schema.Boolean, expected: "true or false" };

export const oneOf = (...words: string[]): ValueType => ({
  schema: Schema.Literal(...words),
  expected: listOf(words),
  words,
});

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it refuses
const ONE_LINE = /^(?! *$)[^\x00-\x1f\x7f-\x9f]+$/;

export const text = (most: number): ValueType => ({
  schema: Schema.String.pipe(Schema.pattern(ONE_LINE), Schema.maxLength(most)),
  expected: `one line of 1 to ${count(most)} characters`,
  verbatim: true,
});

export const corners = (names: string): ValueType => ({
  schema: Schema.Array(Schema.Finite).pipe(Schema.itemsCount(4)),
  expected: `a list of four numbers, [${names}]`,
});

export const either = (first: ValueType, second: ValueType): ValueType => ({
  schema: Schema.Union(first.schema, second.schema),
  expected: `${first.expected}, or ${second.expected}`,
  words: second.words,
});

const isInfinity = (value: unknown): boolean => /^\+?\.?inf(inity)?$/i.test(String(value));

/** JSON has no infinity, so the word is accepted beside YAML's `.inf`. */
export const infinity: ValueType = {
  schema: Schema.transform(
    Schema.Union(Schema.String, Schema.Number)
      .pipe(Schema.filter(isInfinity))
      .annotations({ jsonSchema: { enum: ["inf", ".inf"] } }),
    Schema.Number,
    { decode: () => Number.POSITIVE_INFINITY, encode: () => "inf" },
  ),
  expected: "inf",
  words: ["inf"],
};
