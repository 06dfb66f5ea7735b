import { escapeHtml, printable } from "@chromacell/text";
import type { Figure, LegendItem, Report } from "../types.ts";
import { COLUMN_PANEL, drawPanels } from "./draw-panels.ts";
import { FONT, flow, fontSize, INK, linesAt, moved, round, textAt, textWidth, wrapped } from "./svg.ts";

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
  const linesOf = (item: LegendItem): string[] => wrapped(item.label, width - 60, size);
  const widthOf = (item: LegendItem): number =>
    item.width + 4 + Math.max(0, ...linesOf(item).map((line) => textWidth(line, size))) + 10;
  const total = items.reduce((sum, item) => sum + widthOf(item), 0);
  const widest = Math.max(...items.map(widthOf));
  // Several rows are set as a table, with about as many items in each.
  const isOneRow = total <= width;
  const across = isOneRow ? items.length : Math.ceil(items.length / flow(items, () => widest, width).length);
  let [markup, height] = ["", 0];
  for (const row of flow(items, () => 1, across)) {
    let left = isOneRow ? (width - total) / 2 + 5 : (width - across * widest) / 2 + 10;
    for (const item of row) {
      const label = linesAt(item.width + 4, 0.34 * size, linesOf(item), size + 1);
      markup += moved(left, height + LINE / 2, item.swatch + label);
      left += isOneRow ? widthOf(item) : widest;
    }
    height += LINE + (size + 1) * (Math.max(1, ...row.map((item) => linesOf(item).length)) - 1);
  }
  return { markup: `<g font-size="${size}">${markup}</g>`, height };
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
