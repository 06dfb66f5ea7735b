export function find<Type extends HTMLElement>(selector: string): Type {
  const found = document.querySelector<Type>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** Strings become text nodes, so a name is never read as markup. */
export function element(tag: string, children: readonly (Node | string)[], className = ""): HTMLElement {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children);
  return node;
}

export function button(
  children: readonly (Node | string)[],
  onclick: () => void,
  className = "",
): HTMLElement {
  return Object.assign(element("button", children, className), { type: "button", onclick });
}

/** Marks one button as the choice among those beside it. */
export function press(chosen: Element): void {
  for (const each of chosen.parentElement?.children ?? [])
    each.setAttribute("aria-pressed", String(each === chosen));
}

/** Gives a canvas a size in CSS pixels, which also clears it, and draws on it in those. */
export function contextOf(
  canvas: HTMLCanvasElement,
  width: number,
  height: number,
  density: number = devicePixelRatio,
): CanvasRenderingContext2D {
  [canvas.width, canvas.height] = [width, height].map((size) => Math.max(1, Math.round(size * density)));
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("This browser cannot draw on a canvas.");
  context.scale(density, density);
  return context;
}
