import type { PageData } from "../src/page/page-data.ts";
import type { Target } from "../src/types.ts";

/** In a panel's units: how near the pointer must come to a value. */
const REACH = 30;

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const { prefix, files, targets }: PageData = JSON.parse(byId("data").textContent ?? "");
const [tip, ring] = [byId("tip"), byId("ring")];

function moveTo(element: HTMLElement, x: number, y: number): void {
  element.style.left = `${x + scrollX}px`;
  element.style.top = `${y + scrollY}px`;
}

/** Above the place, where no finger covers it, and inside the screen. */
function showTip(text: string, x: number, y: number): void {
  tip.textContent = text;
  tip.hidden = false;
  const { offsetWidth: width, offsetHeight: height } = tip;
  const left = Math.max(4, Math.min(x - width / 2, document.documentElement.clientWidth - width - 4));
  moveTo(tip, left, y > height + 18 ? y - height - 14 : y + 14);
}

function hide(): void {
  tip.hidden = ring.hidden = true;
}

function nearest(candidates: readonly Target[], x: number, y: number): Target | undefined {
  let [best, least]: [Target | undefined, number] = [undefined, REACH];
  for (const target of candidates) {
    const distance = Math.hypot(target[0] - x, target[1] - y);
    if (distance < least) [best, least] = [target, distance];
  }
  return best;
}

function hover(panel: SVGSVGElement, candidates: readonly Target[], event: PointerEvent): void {
  hide();
  const { left, top, width } = panel.getBoundingClientRect();
  const scale = width / panel.viewBox.baseVal.width;
  const shape = (event.target as Element).getAttribute("data-tip");
  const target = nearest(candidates, (event.clientX - left) / scale, (event.clientY - top) / scale);
  if (shape) showTip(shape, event.clientX, event.clientY);
  else if (target) {
    const [x, y] = [left + target[0] * scale, top + target[1] * scale];
    showTip(target[2], x, y);
    moveTo(ring, x, y);
    ring.hidden = false;
  }
}

function download(name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(
    new Blob([files[name]], { type: name.endsWith(".svg") ? "image/svg+xml" : "text/csv" }),
  );
  link.download = `${prefix}-${name}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

for (const [i, panel] of document.querySelectorAll<SVGSVGElement>("svg.panel").entries()) {
  for (const type of ["pointermove", "pointerdown"] as const)
    panel.addEventListener(type, (event) => hover(panel, targets[i], event));
  // A finger leaves as soon as it lifts, and its tip must stay to be read.
  panel.addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && hide());
}
addEventListener("pointerdown", hide, { capture: true });
addEventListener("resize", hide);
for (const button of document.querySelectorAll<HTMLElement>("[data-file]"))
  button.addEventListener("click", () => download(button.dataset.file ?? ""));
