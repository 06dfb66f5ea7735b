import { InputError } from "@chromacell/text";
import type { Source } from "./source.ts";

const CHOICES = {
  axisOrder: ["lat,lon", "lon,lat"],
  letterO: ["east", "west"],
  decimalMark: ["point", "comma"],
  sectors: [1, 3, 6, "file"],
  powerUnit: ["dBm", "W"],
  tiltUnit: ["degrees", "tenths"],
  powerOf: ["carrier", "subcarrier"],
  demandUnit: ["TB", "GB", "MB", "kB", "Gbit", "Mbit", "kbit", "Mbps", "kbps", "percent", "none"],
} as const;

const isBox = (box: unknown): boolean => Array.isArray(box) && box.length === 4 && box.every(Number.isFinite);

function* faults(source: Source): Generator<string> {
  const { options } = source;
  for (const key of ["mergeRadius", "margin"] as const) {
    const metres = options[key] ?? 0;
    if (!Number.isFinite(metres) || metres < 0) yield `${source.spell(key)} must be 0 or more metres.`;
  }
  const { bbox, window, maxRange = 1, demandHours = 1 } = options;
  if (!(demandHours > 0 && demandHours < Infinity)) yield `${source.spell("demandHours")} must be above 0.`;
  if (!(maxRange >= 1)) yield `${source.spell("maxRange")} must be 1 or more metres.`;
  if (bbox && !(isBox(bbox) && bbox[1] < bbox[3]))
    yield `${source.spell("bbox")} must be four numbers: west, south, east, north, with south below north.`;
  if (window && !(isBox(window) && window[0] < window[2] && window[1] < window[3]))
    yield `${source.spell("window")} must be four numbers: x0, y0, x1, y1, with x0 < x1 and y0 < y1.`;
  for (const key of Object.keys(CHOICES) as (keyof typeof CHOICES)[])
    if (!CHOICES[key].some((choice) => choice === (options[key] ?? choice)))
      yield `${source.spell(key)} must be "${CHOICES[key].join('" or "')}".`;
  if (!Number.isFinite(options.azimuth ?? 0)) yield `${source.spell("azimuth")} must be a number of degrees.`;
  const ways = ([["latColumn", "lonColumn"], ["xColumn", "yColumn"], ["positionColumn"]] as const).flatMap(
    (keys) => keys.find((key) => options[key] !== undefined) ?? [],
  );
  if (ways.length > 1)
    yield `${ways.map((key) => source.spell(key)).join(" and ")} name the coordinates in different ways. Keep one.`;
}

/** Refuses options that no file could satisfy, all at once. */
export function checkOptions(source: Source): void {
  const found = [...faults(source)];
  if (found.length > 0) throw new InputError(found.join("\n"));
}
