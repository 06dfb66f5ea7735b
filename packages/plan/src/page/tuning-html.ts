import { describeTuning, type Tuning } from "@chromacell/prediction";
import { escapeHtml } from "@chromacell/text";

/** The plot's side, and the margins at its left and its foot, in pixels. */
const [SIDE, LEFT, FOOT, RIM] = [230, 48, 38, 10];
const [BEFORE, AFTER, INK, GRID] = ["#d98c4a", "#1f5fbf", "#596273", "#e3e6eb"];

/** Predicted against measured RSRP, on axes of one scale, so that a perfect model lies on the diagonal. */
function scatter(sample: NonNullable<Tuning["heldOut"]>["sample"]): string {
  const all = sample.flat();
  const step = Math.max(...all) - Math.min(...all) > 50 ? 20 : 10;
  const [low, high] = [Math.floor(Math.min(...all) / step), Math.floor(Math.max(...all) / step) + 1];
  const along = (dbm: number): number => (SIDE * (dbm / step - low)) / (high - low);
  const x = (dbm: number): string => (LEFT + along(dbm)).toFixed(1);
  const y = (dbm: number): string => (RIM + SIDE - along(dbm)).toFixed(1);
  const ticks = Array.from({ length: high - low + 1 }, (_, i) => step * (low + i)).map(
    (dbm) =>
      `<path d="M${x(dbm)} ${RIM}v${SIDE}M${LEFT} ${y(dbm)}h${SIDE}" stroke="${GRID}"/>` +
      `<text x="${x(dbm)}" y="${RIM + SIDE + 15}">${dbm}</text><text x="${LEFT - 5}" y="${y(dbm)}" dy="4" text-anchor="end">${dbm}</text>`,
  );
  const dots = (column: 1 | 2, colour: string): string =>
    `<path d="${sample.map((row) => `M${x(row[0])} ${y(row[column])}h0`).join("")}" stroke="${colour}" stroke-width="3" stroke-linecap="round" opacity=".65"/>`;
  return `<svg viewBox="0 0 ${LEFT + SIDE + 2 * RIM} ${RIM + SIDE + FOOT}" style="display:block;width:100%;max-width:360px" role="img" aria-label="Predicted against measured RSRP, before and after tuning" font-size="11" fill="${INK}" text-anchor="middle">
${ticks.join("")}${dots(1, BEFORE)}${dots(2, AFTER)}<path d="M${LEFT} ${RIM + SIDE}l${SIDE} ${-SIDE}" stroke="${INK}"/>
<text x="${LEFT + SIDE / 2}" y="${RIM + SIDE + FOOT - 5}">Measured RSRP (dBm)</text>
<text transform="translate(11 ${RIM + SIDE / 2}) rotate(-90)">Predicted RSRP (dBm)</text></svg>
<p class="hint"><span style="color:${BEFORE}">●</span> before tuning <span style="color:${AFTER}">●</span> after, at readings that were held out</p>`;
}

/** How well the model fits the drive test. */
export function tuningHtml(tuning: Tuning): string {
  const plot = tuning.heldOut ? scatter(tuning.heldOut.sample) : "";
  return `<section id="tuning"><h2>The model against your measurements</h2><p>${escapeHtml(describeTuning(tuning))}</p>${plot}</section>`;
}
