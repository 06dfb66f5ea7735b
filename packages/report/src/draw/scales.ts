import * as Plot from "@observablehq/plot";
import { extent, plain, spread, withMinus } from "../numbers.ts";
import { textWidth } from "./svg.ts";

export interface Scale {
  readonly name: string;
  readonly unit?: string;
  readonly log?: boolean;
  /** Default: that of the data. */
  readonly domain?: readonly [number, number];
  /** What the quantity cannot pass, though an interval may. Default: from 0 up. */
  readonly limits?: readonly [number, number];
  /** The names of the positions 0, 1, ..., on an axis that is not numeric. */
  readonly categories?: readonly string[];
  /** Values that were set, and so make the best ticks. */
  readonly ticks?: readonly number[];
}

export interface Ticked {
  readonly type: "linear" | "log";
  readonly domain: readonly [number, number];
  readonly ticks: readonly number[];
  format(value: number): string;
}

export const labelOf = ({ name, unit }: Scale): string => (unit ? `${name} (${unit})` : name);

/** The multiples of 1, 2 or 5 times a power of ten that just cover a range, in about `steps` steps. */
export function roundSteps([least, most]: readonly [number, number], steps: number): number[] {
  const rough = (most - least) / steps;
  const power = 10 ** Math.floor(Math.log10(rough));
  // The factor 1.42, about √2, lets a step be a little smaller than the rough one.
  const step = power * ([1, 2, 5].find((factor) => factor * power * 1.42 >= rough) ?? 10);
  const [first, last] = [Math.floor(least / step + 1e-9), Math.ceil(most / step - 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

/** Writes each of these ticks with the same number of decimals. */
export function evenFormat(ticks: readonly number[]): Ticked["format"] {
  if (ticks.some((tick) => plain(tick).includes("e"))) return plain;
  const decimals = Math.max(0, ...ticks.map((tick) => plain(tick).split(".")[1]?.length ?? 0));
  return (tick) => withMinus(tick.toFixed(decimals));
}

function logSteps([least, most]: readonly [number, number]): number[] {
  const [first, last] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const factors = most / least < 150 ? [1, 2, 5] : [1];
  const all = Array.from({ length: last - first + 1 }, (_, i) =>
    factors.map((f) => Number(`${f}e${first + i}`)),
  ).flat();
  return all.slice(
    Math.max(
      0,
      all.findLastIndex((tick) => tick <= least),
    ),
    all.findIndex((tick) => tick >= most) + 1,
  );
}

/** Gives a range of a single value some width, so that it can have ticks. */
function widened([least, most]: readonly [number, number], log = false): [number, number] {
  if (most - least > 1e-9 * Math.abs(most)) return [least, most];
  if (least === 0) return [0, 1];
  return log ? [least / 2, most * 2] : [least - Math.abs(least) / 10, most + Math.abs(most) / 10];
}

/** A scale's domain and ticks, for values on an axis with room for about `steps` steps. */
export function ticked(scale: Scale, values: readonly number[], steps: number): Ticked {
  const { categories } = scale;
  if (categories) {
    const ticks = spread([...categories.keys()], 12);
    return { type: "linear", domain: [-0.5, categories.length - 0.5], ticks, format: (at) => categories[at] };
  }
  const range = widened(scale.domain ?? extent(values), scale.log);
  // Over less than a factor of 4, a log axis would have only two or three ticks.
  const log = scale.log && range[1] >= 4 * range[0];
  const all = log ? logSteps(range) : roundSteps(range, steps);
  const [least, most] = extent(all);
  const domain = scale.domain ? range : ([Math.max(least, scale.limits?.[0] ?? least), most] as const);
  const ticks = all.filter((tick) => tick >= domain[0] && tick <= domain[1]);
  return {
    type: log ? "log" : "linear",
    domain,
    ticks,
    format: log || scale.ticks ? plain : evenFormat(ticks),
  };
}

/**
 * The axis with ticks whose labels fit in `length` pixels: at the values that were set if possible, else fewer
 * round ones.
 */
export function fitted(scale: Scale, axis: Ticked, length: number, size: number): Ticked {
  if (scale.categories) return axis;
  const { apply } = Plot.scale({ x: { type: axis.type, domain: axis.domain, range: [0, length] } });
  const half = (tick: number): number => textWidth(axis.format(tick), size) / 2 + 4;
  const fits = (ticks: readonly number[]): boolean =>
    ticks.every((tick, i) => i === 0 || apply(tick) - apply(ticks[i - 1]) > half(tick) + half(ticks[i - 1]));
  const every = (nth: number): number[] => axis.ticks.filter((_, i) => i % nth === 0);
  const choices = [scale.ticks ?? [], axis.ticks, every(axis.type === "log" ? 3 : 2), every(4)];
  return { ...axis, ticks: choices.find((ticks) => ticks.length > 1 && fits(ticks)) ?? axis.domain };
}
