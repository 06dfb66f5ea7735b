export type DecimalMark = "point" | "comma";

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]\d{1,3}|e\d{1,2})?$/i;
/** 1,234 or 1.234: a fraction or a thousand. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?$/,
};

/** Digits, signs and spaces as a keyboard has them, less the invisible marks of text copied from a web page. */
export function plainCharacters(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/[−–—‐]/g, "-")
    .replace(/\p{Cf}/gu, "")
    .trim();
}

/** A number with no grouping, and either decimal mark; NaN for anything else. */
export function parseDecimal(text: string): number {
  const pointed = text.replace(",", ".");
  return PLAIN.test(pointed) ? Number(pointed) : Number.NaN;
}

function parseWith(text: string, mark: DecimalMark): number {
  const [own, other] = mark === "point" ? [".", ","] : [",", "."];
  if (GROUPED[mark].test(text)) return parseDecimal(text.replaceAll(other, "").replace(/[ '’]/g, ""));
  return text.includes(other) ? Number.NaN : parseDecimal(text.replace(own, "."));
}

/** A number that may group its thousands; NaN if it is none. `mark` is asked only where the text cannot tell. */
export function parseNumber(raw: string, mark: (text: string) => DecimalMark): number {
  const text = PLAIN.test(raw) ? raw : plainCharacters(raw);
  const value = parseWith(text, EITHER.test(text) ? mark(text) : (markShown(text) ?? "point"));
  return Number.isFinite(value) ? value : Number.NaN;
}

/** The decimal mark of a number that can be read in one way only. */
export function markShown(text: string): DecimalMark | undefined {
  const [point, comma] = [parseWith(text, "point"), parseWith(text, "comma")];
  if (Number.isNaN(point) === Number.isNaN(comma)) return undefined;
  return Number.isNaN(comma) ? "point" : "comma";
}
