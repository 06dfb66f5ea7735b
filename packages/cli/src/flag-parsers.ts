import { InvalidArgumentError } from "commander";

/** Gathers the values of a flag that may be repeated. */
export const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];

/** Reads a decimal number, and refuses what `Number` would let through, such as "" or "0x10". The error shows `examples`. */
export function parseDecimal(text: string, examples: string): number {
  if (/^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text)) return Number(text);
  throw new InvalidArgumentError(`${JSON.stringify(text)} is not a number such as ${examples}.`);
}

/** Makes a parser for a flag that takes a whole number from `least` to `most`. */
export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
