import type { Drawing, Panel, Target } from "../types.ts";
import { flow, fontSize, moved, round, textAt, textWidth, wrapped } from "./svg.ts";

/** The pixels that a journal's column of 3.5 in leaves for a panel. The page draws at this width too, and scales. */
export const COLUMN_PANEL = 328;

const TALLEST = 210;

const drawn = new WeakMap<Panel, Map<string, Drawing>>();

/** Most panels have the same size in the page and in their own file, and are then drawn once. */
function drawingOf(panel: Panel, width: number, tallest: number): Drawing {
  const known = drawn.get(panel) ?? new Map<string, Drawing>();
  const size = `${width} ${tallest}`;
  const drawing = known.get(size) ?? panel.draw(width, tallest);
  drawn.set(panel, known.set(size, drawing));
  return drawing;
}

function titleLines({ title }: Panel, letter: string, width: number, size: number): string[] {
  const phrases = title.flatMap((phrase, i) =>
    wrapped(`${i === 0 ? letter : ""}${phrase}${i < title.length - 1 ? "," : ""}`, width - 24, size),
  );
  return flow(phrases, (phrase) => textWidth(`${phrase} `, size), width - 16).map((line) => line.join(" "));
}

/** Each panel at this width, under its title. Titles get the same room, so that the axes line up. */
export function drawPanels(panels: readonly Panel[], width: number, tallest: number = TALLEST): Drawing[] {
  const size = fontSize(width);
  const letter = (i: number): string => (panels.length > 1 ? `(${String.fromCharCode(97 + i)}) ` : "");
  const titles = panels.map((panel, i) => titleLines(panel, letter(i), width, size));
  const room = round(Math.max(...titles.map((lines) => lines.length)) * (size + 2));
  return panels.map((panel, i) => {
    const { markup, height, targets } = drawingOf(panel, width, Math.min(tallest, TALLEST));
    const title = titles[i].map((line, row) =>
      textAt(
        width / 2 + Math.min(14, Math.max(0, (width - textWidth(line, size)) / 2 - 8)),
        room - 2 - (titles[i].length - 1 - row) * (size + 2),
        line,
        'text-anchor="middle"',
      ),
    );
    return {
      markup: `<g font-size="${size}">${title.join("")}${moved(0, room, markup)}</g>`,
      height: round(height + room),
      targets: targets.map(([x, y, tip]): Target => [x, round(y + room), tip]),
    };
  });
}
