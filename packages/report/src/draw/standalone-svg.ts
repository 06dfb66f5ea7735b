import { escapeHtml, printable } from "@chromacell/text";
import type { Figure, LegendItem, Report } from "../types.ts";
import { COLUMN_PANEL, drawPanels } from "./draw-panels.ts";
import { FONT, flow, fontSize, INK, moved, round, shortened, textAt, textWidth } from "./svg.ts";

const PADDING = 4;
/** The widths in pixels of IEEE's column, 3.5 in, and of its page, 7.16 in. */
const COLUMN = COLUMN_PANEL + 2 * PADDING;
const PAGE = 687;
/** The pixels of a page's height that are left for panels beside a legend and a caption. */
const PANELS_HEIGHT = 780;
/** The pixels of a panel's height that its title and its x axis take. */
const AROUND_PLOT = 60;
const LINE = 15;

interface Block {
  readonly markup: string;
  readonly height: number;
}

function legendBlock(items: readonly LegendItem[], width: number): Block {
  const size = fontSize(width);
  const labelOf = (item: LegendItem): string => shortened(item.label, width - 60, size);
  const widthOf = (item: LegendItem): number => item.width + 4 + textWidth(labelOf(item), size) + 10;
  const total = items.reduce((sum, item) => sum + widthOf(item), 0);
  const isOneLine = total <= width;
  const widest = Math.max(...items.map(widthOf));
  // Several lines are set as a table, with about as many items on each.
  const across = Math.ceil(items.length / flow(items, () => widest, width).length);
  let x = (width - total) / 2 + 5;
  const entries = items.map((item, i) => {
    const left = isOneLine ? x : (width - across * widest) / 2 + (i % across) * widest + 10;
    x += widthOf(item);
    const top = LINE * (isOneLine ? 0.5 : Math.floor(i / across) + 0.5);
    return moved(left, top, item.swatch + textAt(item.width + 4, 0.34 * size, labelOf(item)));
  });
  const lines = isOneLine ? Math.min(1, items.length) : Math.ceil(items.length / across);
  return { markup: `<g font-size="${size}">${entries.join("")}</g>`, height: lines * LINE };
}

/** The number of panels in a row, chosen to keep a figure to about half a column's height. */
function panelsAcross(panels: number, wide: boolean): number {
  if (!wide) return panels > 2 ? 2 : 1;
  return panels > 9 ? 4 : panels === 4 ? 2 : Math.min(panels, 3);
}

function panelBlocks({ panels }: Figure, width: number, across: number): Block[] {
  const drawings = drawPanels(
    panels,
    width / across,
    PANELS_HEIGHT / Math.ceil(panels.length / across) - AROUND_PLOT,
  );
  return flow(drawings, () => 1, across).map((row) => ({
    markup: row.map(({ markup }, i) => moved((i * width) / across, 0, markup)).join(""),
    height: row[0].height,
  }));
}

/** A figure as a file of its own. It brings its white ground, so it reads on a dark page too. */
export function standaloneSvg(figure: Figure, { name, unfinished }: Report, wide: boolean): string {
  const width = wide && figure.panels.length > 1 ? PAGE : COLUMN;
  const inner = width - 2 * PADDING;
  const warning = (text: string): Block => ({
    markup: textAt(
      inner / 2,
      10,
      text,
      'text-anchor="middle" font-size="10" font-weight="bold" fill="#a03000"',
    ),
    height: 12,
  });
  const blocks = [
    ...(unfinished ? [warning(unfinished)] : []),
    legendBlock(figure.legend, inner),
    ...panelBlocks(figure, inner, panelsAcross(figure.panels.length, wide)),
  ];
  let height = PADDING;
  const content = blocks.map((block) => {
    const top = height;
    height = round(height + block.height + PADDING);
    return moved(PADDING, top, block.markup.replace(/ data-tip="[^"]*"/g, ""));
  });
  const inches = (length: number): string => `${Number((length / 96).toFixed(3))}in`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${inches(width)}" height="${inches(height)}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" fill="${INK}" role="img">
<title>${escapeHtml(printable(`${name}: ${figure.title}`))}</title>
<desc>${escapeHtml(printable(figure.caption))}</desc>
<rect width="${width}" height="${height}" fill="#fff"/>
${content.join("\n")}
</svg>
`;
}
