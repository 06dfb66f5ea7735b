import { InputError, printable } from "@chromacell/text";
import type { Cuts } from "./pattern.ts";

/** A vendor's antenna at one electrical tilt. */
export interface VendorPattern extends Cuts {
  readonly file: string;
  readonly name?: string;
  readonly frequencyMhz?: number;
  readonly gainDbi?: number;
  /** The degrees below the horizon at which its beam peaks. */
  readonly tilt: number;
}

type Sample = readonly [degrees: number, loss: number];

/** A half-wave dipole's gain in dBi. */
const DIPOLE = 2.15;

/** A cut with a wider gap than this, in degrees, has been cut short. */
const WIDEST_GAP = 30;

const NUMBER = String.raw`[+-]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const SAMPLE = new RegExp(String.raw`^(${NUMBER})(?:\s*;\s*|,?\s+|,)(${NUMBER})$`, "i");
const QUANTITY = new RegExp(String.raw`(${NUMBER})[\s;,([]*([a-z]*)`, "i");

const decimal = (text: string): number => Number(text.replace(",", "."));

function quantityIn(text = ""): [value: number | undefined, unit: string] {
  const [, value, unit = ""] = QUANTITY.exec(text) ?? [];
  return [value === undefined ? undefined : decimal(value), unit.toLowerCase()];
}

/** A cut at each whole degree, as losses, from samples at any angles. */
function cutOf(name: string, samples: readonly Sample[], refuse: (cause: string) => Error): Float64Array {
  if (samples.length === 0)
    throw refuse(
      `it has no ${name} cut. An MSI file has the line "${name} 360", and then an angle and a loss on each line`,
    );
  // Some programs write gains under the peak, where the format has losses.
  const sign = samples.filter(([, loss]) => loss < 0).length > samples.length / 2 ? -1 : 1;
  const sorted = samples
    .map(([degrees, loss]): Sample => [((degrees % 360) + 360) % 360, sign * loss])
    .sort((a, b) => a[0] - b[0]);
  if (sorted.some(([, loss]) => loss < -1))
    throw refuse(`its ${name} cut has values of both signs. Write each as the loss in dB from the peak`);
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const round: Sample[] = [[last[0] - 360, last[1]], ...sorted, [first[0] + 360, first[1]]];
  const gap = round.findIndex(([degrees], i) => i > 0 && degrees - round[i - 1][0] > WIDEST_GAP);
  if (gap > 0)
    throw refuse(
      `its ${name} cut has no value after ${(round[gap - 1][0] + 360) % 360}°. Fetch the whole file again`,
    );
  return new Float64Array(360).map((_, degrees) => {
    const next = round.findIndex(([angle]) => angle > degrees);
    const [[from, low], [to, high]] = [round[next - 1], round[next]];
    return low + ((high - low) * (degrees - from)) / (to - from);
  });
}

/** The middle of the degrees at which the vertical cut is least, in front of the antenna. */
function tiltOf(vertical: Float64Array): number {
  const front = Array.from({ length: 181 }, (_, i) => vertical[(i + 270) % 360]);
  const least = Math.min(...front);
  return (front.indexOf(least) + front.lastIndexOf(least)) / 2 - 90;
}

/** Reads the text of a pattern in Planet's MSI format. A gain with no unit is in dBd, as the format has it. */
export function parseMsi(text: string, file: string): VendorPattern {
  const refuse = (cause: string): Error => new InputError(`${printable(file)}: ${printable(cause)}.`);
  const header = new Map<string, string>();
  const samples = new Map<string, Sample[]>();
  let cut: Sample[] | undefined;
  for (const [index, written] of text.split(/\r\r?\n|\r|\n/).entries()) {
    // A spreadsheet adds quotes and empty fields, and DOS a mark at the end.
    const line = written.replace(/["\p{Cc}\uFEFF]/gu, " ").replace(/^\s+|[\s;,]+$/g, "");
    const [, word, rest] = /^([a-z_]+)[\s:=;,]*(.*)$/i.exec(line) ?? [];
    const key = word?.toUpperCase();
    const [, degrees, loss] = SAMPLE.exec(line) ?? [];
    if (/^(HORIZONTAL|VERTICAL)$/.test(key) && /^[\d.,]*$/.test(rest)) {
      if (samples.has(key))
        throw refuse(`line ${index + 1} starts a second ${key} cut. Keep one pattern in a file`);
      cut = [];
      samples.set(key, cut);
    } else if (key) header.set(key, header.get(key) ?? rest);
    else if (cut && loss !== undefined) cut.push([decimal(degrees), decimal(loss)]);
    else if (cut && /^[\d+-]/.test(line))
      throw refuse(`line ${index + 1} should be an angle and a loss, but is "${line.slice(0, 40)}". Mend it`);
  }
  const [horizontal, vertical] = ["HORIZONTAL", "VERTICAL"].map((name) =>
    cutOf(name, samples.get(name) ?? [], refuse),
  );
  const [gain] = quantityIn(header.get("GAIN"));
  const gainDbi =
    gain === undefined ? undefined : gain + (/dbi/i.test(header.get("GAIN") ?? "") ? 0 : DIPOLE);
  if (gainDbi !== undefined && !(gainDbi > -10 && gainDbi < 50))
    throw refuse(`its GAIN of ${gain} is that of no antenna. Write it as in "GAIN 17.5 dBi"`);
  const [frequency, unit] = quantityIn(header.get("FREQUENCY"));
  const frequencyMhz = frequency && (unit === "ghz" || frequency < 100 ? 1000 * frequency : frequency);
  return {
    file,
    name: header.get("NAME"),
    frequencyMhz,
    gainDbi,
    tilt: tiltOf(vertical),
    horizontal,
    vertical,
  };
}
