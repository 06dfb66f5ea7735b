import { contextOf } from "./dom.ts";
import type { Context } from "./shapes.ts";

/** What an image needs beside the map: its legend, its scale, and the credit that a street map's licence asks for. */
const CAPTIONS = "#legend, #legend *, .leaflet-control-scale-line, #credit a";

/** Copies a box's background, its lower border and its own words, each to where the browser has laid it. */
function drawCaption(context: Context, node: Element): void {
  const { backgroundColor, borderBottomWidth, color, fontWeight, fontSize, fontFamily } =
    getComputedStyle(node);
  const { left, top, bottom, width, height } = node.getBoundingClientRect();
  if (width === 0) return;
  context.fillStyle = backgroundColor;
  context.fillRect(left, top, width, height);
  Object.assign(context, { fillStyle: color, font: `${fontWeight} ${fontSize} ${fontFamily}` });
  context.fillRect(left, bottom, width, -Number.parseFloat(borderBottomWidth));
  const range = document.createRange();
  for (const text of node.childNodes)
    for (const { 0: word, index } of text.nodeValue?.matchAll(/\S+/g) ?? []) {
      range.setStart(text, index);
      range.setEnd(text, index + word.length);
      const box = range.getBoundingClientRect();
      context.fillText(word, box.left, box.top + context.measureText(word).fontBoundingBoxAscent);
    }
}

function download(image: Blob | null): void {
  if (!image) return;
  const href = URL.createObjectURL(image);
  Object.assign(document.createElement("a"), { href, download: "plan.png" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Saves the map as it is on the screen. */
export function saveImage(stage: HTMLElement): void {
  const frame = stage.getBoundingClientRect();
  const context = contextOf(document.createElement("canvas"), frame.width, frame.height);
  context.fillStyle = getComputedStyle(stage).backgroundColor;
  context.fillRect(0, 0, frame.width, frame.height);
  context.translate(-frame.left, -frame.top);
  const copy = (selector: string, globalAlpha: number, globalCompositeOperation: string): void => {
    Object.assign(context, { globalAlpha, globalCompositeOperation });
    for (const image of stage.querySelectorAll<HTMLImageElement | HTMLCanvasElement>(selector)) {
      const { left, top, width, height } = image.getBoundingClientRect();
      context.drawImage(image, left, top, width, height);
    }
  };
  copy(".leaflet-tile-loaded", 0.8, "source-over");
  copy(
    ".leaflet-plan-pane canvas",
    1,
    stage.querySelector(".leaflet-tile-loaded") ? "multiply" : "source-over",
  );
  copy(".leaflet-focus-pane canvas", 1, "source-over");
  for (const node of stage.querySelectorAll(CAPTIONS)) drawCaption(context, node);
  context.canvas.toBlob(download);
}
