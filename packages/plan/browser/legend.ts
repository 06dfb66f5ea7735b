import { element, find } from "./dom.ts";
import type { Legend } from "./layers.ts";

function swatch(colour: string): HTMLElement {
  const node = element("i", []);
  node.style.background = colour;
  return node;
}

/** Shows a layer's key on the map and its meaning in the panel, or hides both. */
export function showLegend(legend?: Legend): void {
  const [key, about] = [find("#legend"), find("#about")];
  key.hidden = about.hidden = !legend;
  if (!legend) return;
  const { title, scale, others = [] } = legend;
  about.textContent = legend.about;
  key.replaceChildren(
    element("b", [title]),
    element("div", scale.colours.map(swatch), "bands"),
    element(
      "div",
      scale.limits.map((limit) => element("span", [String(limit).replace("-", "−")])),
      "limits",
    ),
    ...others.map(([colour, meaning]) => element("span", [swatch(colour), meaning], "other")),
  );
}
