import type { FigureData, PageData } from "../src/page/page-data.ts";
import type { Target } from "../src/types.ts";

/** In a panel's units: how near the pointer must come to a value. */
const REACH = 30;

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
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

function download(figure: FigureData, point: string, kind: "svg" | "csv"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(
    new Blob([figure[kind]], { type: kind === "svg" ? "image/svg+xml" : "text/csv" }),
  );
  link.download = `${figure.name}${point}.${kind}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function readData(): Promise<PageData> {
  const bytes = Uint8Array.from(atob(byId("data").textContent ?? ""), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

const data = readData();

/** Listens on the whole page, as picking a point replaces figures. `act` gets the element that matches `selector`. */
function listen<Type extends keyof DocumentEventMap>(
  type: Type,
  selector: string,
  act: (element: HTMLElement, data: PageData, event: DocumentEventMap[Type]) => void,
): void {
  document.addEventListener(type, async (event) => {
    const element = (event.target as Element).closest?.<HTMLElement>(selector);
    if (element) act(element, await data, event);
  });
}

const figureOf = (element: Element, { figures }: PageData): FigureData =>
  figures[Number(element.closest<HTMLElement>("figure")?.dataset.figure)];

// A finger leaves as soon as it lifts, and its tip must stay to be read.
addEventListener("pointermove", ({ pointerType }) => pointerType === "mouse" && hide(), { capture: true });
addEventListener("pointerdown", hide, { capture: true });
addEventListener("resize", hide);
for (const type of ["pointermove", "pointerdown"] as const)
  listen(type, "svg.panel", (panel, data, event) => {
    const index = [...(panel.parentElement?.children ?? [])].indexOf(panel);
    hover(panel as Element as SVGSVGElement, figureOf(panel, data).targets[index], event);
  });
listen("click", "[data-file]", (button, data) =>
  download(
    figureOf(button, data),
    button.closest<HTMLElement>("[data-point]")?.dataset.point ?? "",
    button.dataset.file?.endsWith(".svg") ? "svg" : "csv",
  ),
);

function showPoint(picker: HTMLSelectElement, { closeUps, pieces }: PageData): void {
  const shown = picker.closest("section")?.querySelector(".figures") as HTMLElement;
  const chosen = closeUps[Number(picker.dataset.picker)][picker.selectedIndex];
  shown.innerHTML = chosen.map((piece) => pieces[piece]).join("");
  shown.dataset.point = picker.selectedOptions[0].dataset.point;
}

// The address keeps each picker's point, so that a reload or a link shows it. The fragment belongs to the sections.
const pickers = [...document.querySelectorAll<HTMLSelectElement>("[data-picker]")];
listen("change", "[data-picker]", (picker, data) => {
  showPoint(picker as HTMLSelectElement, data);
  const query = new URLSearchParams(pickers.map(({ value }) => ["point", value]));
  history.replaceState(null, "", `?${query}${location.hash}`);
});
for (const [i, id] of new URLSearchParams(location.search).getAll("point").entries()) {
  const picker = pickers.at(i);
  if (!picker || ![...picker.options].some(({ value }) => value === id)) continue;
  picker.value = id;
  void data.then((loaded) => showPoint(picker, loaded));
}
