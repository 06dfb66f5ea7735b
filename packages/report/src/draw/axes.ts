import * as Plot from "@observablehq/plot";
import type { Ticked } from "./scales.ts";
import { round, textAt, textWidth } from "./svg.ts";

/** The part of a panel inside its axes. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

type Ticks = Pick<Ticked, "ticks" | "format">;

export function frameMarks(x: Ticks, y: Ticks): Plot.Markish[] {
  // The formats are given as `text`, because with `tickFormat` Plot drops most labels of a log axis.
  const style = { label: null, tickSize: 3, tickPadding: 3, strokeWidth: 0.7 };
  return [
    Plot.frame({ strokeWidth: 0.7 }),
    Plot.axisX(x.ticks, { ...style, text: x.format }),
    Plot.axisY(y.ticks, { ...style, text: y.format }),
  ];
}

/** The names of both axes, centred on the box, and set smaller where they would not fit. */
export function axisLabels(box: Box, height: number, x: string, y: string, size: number): string {
  const centred = (text: string, room: number): string =>
    `text-anchor="middle" font-size="${round(Math.min(size, room / textWidth(text, 1)))}"`;
  const middle = Math.min(Math.max(box.top + box.height / 2, textWidth(y, size) / 2), height / 2);
  return (
    textAt(box.left + box.width / 2, height - 4, x, centred(x, box.width + 16)) +
    textAt(-middle, size, y, `transform="rotate(-90)" ${centred(y, height)}`)
  );
}
