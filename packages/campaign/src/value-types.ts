import { count, listOf } from "@chromacell/text";

export type SqlType = "INTEGER" | "BIGINT" | "DOUBLE" | "BOOLEAN" | "VARCHAR";

/** What a key accepts, in each of the languages that have to say so. */
export interface ValueType<Value = unknown> {
  /** The value that the simulator takes for what was written, or undefined if that is not allowed. */
  readonly read: (written: unknown) => Value | undefined;
  /** Completes "must be ...". */
  readonly expected: string;
  readonly jsonSchema: object;
  /** Its type in `CampaignDefinition`. */
  readonly typescript: string;
  /** The type of its column in the view `points`. */
  readonly sql: SqlType;
  /** The words among its values, for "did you mean". */
  readonly words?: readonly string[];
  /** Its numbers are whole, so a logarithmic range rounds. */
  readonly whole?: boolean;
  /** Reads a scalar as it was typed, even if it looks like a number. */
  readonly verbatim?: boolean;
}

const shown = (value: number): string => (Number.isInteger(value) ? count(value) : String(value));

function numeric(expected: string, bounds: object, holds: (value: number) => boolean): ValueType<number> {
  return {
    read: (value) => (typeof value === "number" && holds(value) ? value : undefined),
    expected,
    jsonSchema: { type: "number", ...bounds },
    typescript: "number",
    sql: "DOUBLE",
  };
}

export const whole = (minimum: number, maximum: number): ValueType<number> => ({
  ...numeric(
    `a whole number from ${shown(minimum)} to ${shown(maximum)}`,
    { type: "integer", minimum, maximum },
    (value) => Number.isInteger(value) && value >= minimum && value <= maximum,
  ),
  sql: maximum < 2 ** 31 ? "INTEGER" : "BIGINT",
  whole: true,
});

export const number = (minimum: number, maximum: number): ValueType<number> =>
  numeric(
    `a number from ${shown(minimum)} to ${shown(maximum)}`,
    { minimum, maximum },
    (value) => value >= minimum && value <= maximum,
  );

export const positive = (maximum: number): ValueType<number> =>
  numeric(
    `a number above 0 and at most ${shown(maximum)}`,
    { exclusiveMinimum: 0, maximum },
    (value) => value > 0 && value <= maximum,
  );

export const fraction: ValueType<number> = numeric(
  "a number above 0 and below 1",
  { exclusiveMinimum: 0, exclusiveMaximum: 1 },
  (value) => value > 0 && value < 1,
);

export const finite: ValueType<number> = numeric("a number", {}, Number.isFinite);

/** JSON has no infinity, so the word is accepted beside YAML's `.inf`. */
export const infinity: ValueType<number> = {
  read: (value) =>
    typeof value !== "object" && /^\+?\.?inf(inity)?$/i.test(String(value)) ? Infinity : undefined,
  expected: "inf",
  jsonSchema: { enum: ["inf", ".inf"] },
  typescript: '"inf"',
  sql: "DOUBLE",
  words: ["inf"],
};

export const flag: ValueType<boolean> = {
  read: (value) => (typeof value === "boolean" ? value : undefined),
  expected: "true or false",
  jsonSchema: { type: "boolean" },
  typescript: "boolean",
  sql: "BOOLEAN",
};

export const oneOf = <Word extends string>(...words: Word[]): ValueType<Word> => ({
  read: (value) => words.find((word) => word === value),
  expected: listOf(words),
  jsonSchema: { type: "string", enum: words },
  typescript: words.map((word) => `"${word}"`).join(" | "),
  sql: "VARCHAR",
  words,
});

export const oneNumberOf = (...choices: number[]): ValueType<number> => ({
  ...numeric(listOf(choices.map(String)), { enum: choices }, (value) => choices.includes(value)),
  typescript: choices.join(" | "),
  sql: "INTEGER",
});

/** Any string but the empty one. */
export const anyText = (expected: string): ValueType<string> => ({
  read: (value) => (typeof value === "string" && value !== "" ? value : undefined),
  expected,
  jsonSchema: { type: "string", minLength: 1 },
  typescript: "string",
  sql: "VARCHAR",
});

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it refuses
const ONE_LINE = /^(?! *$)[^\x00-\x1f\x7f-\x9f]+$/;

export const text = (maxLength: number): ValueType<string> => ({
  ...anyText(`one line of 1 to ${count(maxLength)} characters`),
  read: (value) =>
    typeof value === "string" && value.length <= maxLength && ONE_LINE.test(value) ? value : undefined,
  jsonSchema: { type: "string", pattern: ONE_LINE.source, maxLength },
  verbatim: true,
});

const isNumbers = (value: unknown, length: number): value is number[] =>
  Array.isArray(value) && value.length === length && value.every(Number.isFinite);

const numbersSchema = (length: number): object => ({
  type: "array",
  items: { type: "number" },
  minItems: length,
  maxItems: length,
});

export const pair = (
  names: string,
  minimum: number,
  maximum: number,
): ValueType<readonly [number, number]> => ({
  read: (value) =>
    isNumbers(value, 2) && value.every((each) => each >= minimum && each <= maximum)
      ? (value as [number, number])
      : undefined,
  expected: `a list of two numbers from ${shown(minimum)} to ${shown(maximum)}, [${names}]`,
  jsonSchema: { ...numbersSchema(2), items: { type: "number", minimum, maximum } },
  typescript: "readonly [number, number]",
  sql: "VARCHAR",
});

type Corners = readonly [number, number, number, number];

export const corners = (names: string): ValueType<Corners> => ({
  read: (value) => (isNumbers(value, 4) ? (value as unknown as Corners) : undefined),
  expected: `a list of four numbers, [${names}]`,
  jsonSchema: numbersSchema(4),
  typescript: "readonly [number, number, number, number]",
  sql: "VARCHAR",
});

type Steps = readonly (readonly [number, number])[];

/** A step function, as a list of [x, y]. Both rise from each step to the next, and y starts at 0 or more. */
export const steps = (x: string, y: string, maxItems: number): ValueType<Steps> => ({
  read(value) {
    if (!Array.isArray(value) || value.length === 0 || value.length > maxItems) return undefined;
    const rises = (step: number[], i: number): boolean =>
      i === 0 ? step[1] >= 0 : step[0] > value[i - 1][0] && step[1] > value[i - 1][1];
    return value.every((step, i) => isNumbers(step, 2) && rises(step, i)) ? value : undefined;
  },
  expected: `a list of 1 to ${count(maxItems)} steps [${x}, ${y}], each higher in both than the one before, with no negative ${y}`,
  jsonSchema: { type: "array", items: numbersSchema(2), minItems: 1, maxItems },
  typescript: "readonly (readonly [number, number])[]",
  sql: "VARCHAR",
});

export const either = <A, B>(first: ValueType<A>, second: ValueType<B>): ValueType<A | B> => ({
  read: (value) => first.read(value) ?? second.read(value),
  expected: `${first.expected}, or ${second.expected}`,
  jsonSchema: { anyOf: [first.jsonSchema, second.jsonSchema] },
  typescript: `${first.typescript} | ${second.typescript}`,
  sql: first.sql === second.sql ? first.sql : "VARCHAR",
  whole: first.whole ?? second.whole,
  words: [...(first.words ?? []), ...(second.words ?? [])],
});
