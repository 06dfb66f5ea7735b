import { parseDecimal, plainCharacters } from "./parse-number.ts";

/** O is east in German and Dutch, and west in French, Spanish, Italian and Portuguese. */
export type Hemisphere = "N" | "S" | "E" | "W" | "O";

interface Angle {
  /** With the sign that was written, but not yet the hemisphere's. */
  readonly degrees: number;
  readonly hemisphere?: Hemisphere;
}

const HEMISPHERES = new Map<string, Hemisphere>(
  Object.entries({
    N: "n north nord norte noord nb с сш",
    S: "s south sud süd sur sul zuid z zb ю юш",
    E: "e east est este ost oost leste l ol в вд",
    W: "w west ouest oeste ovest wl з зд",
    O: "o",
  }).flatMap(([side, words]) => words.split(" ").map((word) => [word, side as Hemisphere] as const)),
);

export function hemisphereOf(word: string): Hemisphere | undefined {
  return HEMISPHERES.get(word.toLowerCase().replace(/[. ]/g, ""));
}

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const SEXAGESIMAL = new RegExp(
  `^([+-]?) ?${PART}(?: ?°|(?: ?[°:_-] ?| )${PART}(?: ?'|(?: ?[':_-] ?| )${PART}(?: ?["'])?)?)?$`,
);

/** The text with °, ' and " for each of their look-alikes and words. */
function withPlainMarks(text: string): string {
  const marked = text
    .replace(/[º˚ᵒ⁰]/g, "°")
    .replace(/[′’‘´`ʹ]/g, "'")
    .replace(/[″”“˝]|''/g, '"');
  return (
    plainCharacters(marked)
      .replace(/\s+/g, " ")
      // After a minutes' m, an s in the same case is seconds, not south.
      .replace(/(\d ?m ?[\d.,]+)s(?!ec)/, '$1"')
      .replace(/(\dM ?[\d.,]+)S(?!EC)/, '$1"')
      .replace(/(\d) ?(degrees?|deg|grad|d)(?![a-z]{2})/i, "$1°")
      .replace(/(\d)o(?= ?\d+([.,]\d+)? ?')/, "$1°")
      .replace(/(\d) ?(minutes?|min|m)(?![a-z]{2})/i, "$1'")
      .replace(/(\d) ?(seconds?|sec)/i, '$1"')
      .replace(/(\d)([°'"])([.,]\d+)(?=\D*$)/, "$1$3$2")
  );
}

/** Spaces for the forms that only a hemisphere makes recognisable: DDMMSS, DDMM.m and DD.MM.SS. */
function unpacked(digits: string): string {
  return digits
    .replace(/^(\d{2,3})(\d\d)(\d\d(?:[.,]\d+)?)$/, "$1 $2 $3")
    .replace(/^(\d{2,3})(\d\d(?:[.,]\d+)?)$/, "$1 $2")
    .replace(/^(\d{1,3})\.(\d\d)\.(\d\d(?:[.,]\d+)?)$/, "$1 $2 $3");
}

function sexagesimal(text: string): number {
  const [, sign, ...written] = SEXAGESIMAL.exec(text) ?? [];
  const parts = written.filter((part) => part !== undefined).map(parseDecimal);
  const [degrees, minutes = 0, seconds = 0] = parts;
  // Rounding leaves a last part of 60.
  const valid = parts.slice(0, -1).every(Number.isInteger) && minutes + seconds / 60 <= 60 && seconds <= 60;
  return valid ? (sign === "-" ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600) : Number.NaN;
}

/** Decimal degrees, or degrees, minutes and seconds, with a hemisphere before, inside or after. */
export function parseAngle(raw: string): Angle | undefined {
  if (raw.length > 60) return undefined;
  const decimal = parseDecimal(raw);
  if (Number.isFinite(decimal)) return { degrees: decimal };
  const text = withPlainMarks(raw);
  const [, before, word, after] = /^(\P{L}*)(\p{L}[\p{L}. ]*)(\P{L}*)$/u.exec(text) ?? [];
  if (word === undefined) {
    const degrees = Number.isNaN(parseDecimal(text)) ? sexagesimal(text) : parseDecimal(text);
    return Number.isFinite(degrees) ? { degrees } : undefined;
  }
  const hemisphere = hemisphereOf(word);
  // Between digits, as in 52N3112 or, with hundredths, 23S325075, the letter stands for the degree sign.
  const digits =
    before && after
      ? `${before.replace(/[° ]+$/, "")}°${after.replace(/^(\d{4})(\d{1,2})$/, "$1.$2").replace(/^(\d\d)(\d\d)/, "$1 $2")}`
      : unpacked((before + after).trim());
  const degrees = sexagesimal(digits);
  return hemisphere && Number.isFinite(degrees) ? { degrees, hemisphere } : undefined;
}

/** The axis that an angle's hemisphere shows it to lie on. */
export function axisOf(angle: Angle | undefined): "lat" | "lon" | undefined {
  if (angle?.hemisphere === undefined) return undefined;
  return angle.hemisphere === "N" || angle.hemisphere === "S" ? "lat" : "lon";
}
