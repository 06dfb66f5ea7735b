import { joinedWords } from "../columns/column-names.ts";
import { parseDecimal } from "../coordinates/parse-number.ts";

// biome-ignore format: a table
/** TS 36.101, table 5.7.3-1: each band with its lowest downlink frequency in MHz, and its first and last EARFCN. */
const BANDS: readonly (readonly [band: number, lowMhz: number, first: number, last: number])[] = [
  [1, 2110, 0, 599], [2, 1930, 600, 1199], [3, 1805, 1200, 1949], [4, 2110, 1950, 2399], [5, 869, 2400, 2649],
  [6, 875, 2650, 2749], [7, 2620, 2750, 3449], [8, 925, 3450, 3799], [9, 1844.9, 3800, 4149], [10, 2110, 4150, 4749],
  [11, 1475.9, 4750, 4949], [12, 729, 5010, 5179], [13, 746, 5180, 5279], [14, 758, 5280, 5379], [17, 734, 5730, 5849],
  [18, 860, 5850, 5999], [19, 875, 6000, 6149], [20, 791, 6150, 6449], [21, 1495.9, 6450, 6599], [22, 3510, 6600, 7399],
  [23, 2180, 7500, 7699], [24, 1525, 7700, 8039], [25, 1930, 8040, 8689], [26, 859, 8690, 9039], [27, 852, 9040, 9209],
  [28, 758, 9210, 9659], [29, 717, 9660, 9769], [30, 2350, 9770, 9869], [31, 462.5, 9870, 9919], [32, 1452, 9920, 10359],
  [33, 1900, 36000, 36199], [34, 2010, 36200, 36349], [35, 1850, 36350, 36949], [36, 1930, 36950, 37549],
  [37, 1910, 37550, 37749], [38, 2570, 37750, 38249], [39, 1880, 38250, 38649], [40, 2300, 38650, 39649],
  [41, 2496, 39650, 41589], [42, 3400, 41590, 43589], [43, 3600, 43590, 45589], [44, 703, 45590, 46589],
  [45, 1447, 46590, 46789], [46, 5150, 46790, 54539], [48, 3550, 55240, 56739], [65, 2110, 65536, 66435],
  [66, 2110, 66436, 67335], [67, 738, 67336, 67535], [68, 753, 67536, 67835], [69, 2570, 67836, 68335],
  [70, 1995, 68336, 68585], [71, 617, 68586, 68935],
];

/** The middles of the bands that only NR has, in MHz. It numbers the others as LTE does. */
const NR_BANDS: Readonly<Record<number, number>> = { 77: 3750, 78: 3550, 79: 4700 };

/** No EARFCN is this high, and no NR-ARFCN in use is lower. */
const FIRST_NR_CHANNEL = 80_000;

/** Whether a column of this name holds the numbers of channels, and not frequencies or bands. */
export const namesChannels = (name: string): boolean => /arfcn|频点/.test(joinedWords(name));

/** An EARFCN, or an NR-ARFCN by TS 38.104, 5.4.2.1. */
function mhzOfChannel(channel: number): number {
  if (channel >= 2_016_667) return 24_250.08 + 0.06 * (channel - 2_016_667);
  if (channel >= 600_000) return 3000 + 0.015 * (channel - 600_000);
  if (channel >= FIRST_NR_CHANNEL) return 0.005 * channel;
  const band = BANDS.find(([, , first, last]) => channel >= first && channel <= last);
  return band ? band[1] + 0.1 * (channel - band[2]) : Number.NaN;
}

function mhzOfBand(number: number): number {
  const band = BANDS.find(([each]) => each === number);
  return band ? band[1] + 0.05 * (band[3] + 1 - band[2]) : (NR_BANDS[number] ?? Number.NaN);
}

/** A frequency or a band as people write it: 2585.0, 2.1GHz, LTE 1800, L18, B20, n78. */
function mhzOfText(text: string, header: string): number {
  const bare = text.toLowerCase().replace(/\b[2-5]g\b/g, "");
  const [, before = "", digits = "", after = ""] =
    /([a-z]*)[\s_-]*(\d+(?:[.,]\d+)?)\s*([a-z]*)/.exec(bare) ?? [];
  const number = parseDecimal(digits);
  if (/^g(hz)?$/.test(after) || /ghz/.test(header)) return 1000 * number;
  if (number >= 400) return number < 7200 || after === "mhz" || /mhz/.test(header) ? number : Number.NaN;
  if (!Number.isInteger(number)) return 1000 * number;
  if (before === "l" && digits.length === 2) return 100 * number;
  return /^(b|n|band)$/.test(before) || (before === "" && /band|频段/.test(header))
    ? mhzOfBand(number)
    : Number.NaN;
}

/** The downlink frequency in GHz that a value stands for, in a column of this name, if it stands for one. */
export function carrierGhzOf(value: string, name: string): number | undefined {
  const header = joinedWords(name);
  const channel = parseDecimal(value);
  // A plain ARFCN under 1,024 may be GSM's, and UMTS has a numbering of its own.
  const isOtherChannel = /uarfcn/.test(header) || (/^(dl)?arfcn/.test(header) && channel < 1024);
  if (isOtherChannel) return undefined;
  const mhz =
    namesChannels(name) && Number.isInteger(channel) ? mhzOfChannel(channel) : mhzOfText(value, header);
  return mhz >= 400 && mhz <= 100_000 ? Math.round(mhz) / 1000 : undefined;
}
