import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { INK, round } from "./svg.ts";

const { document } = parseHTML("<!doctype html><html></html>");

export interface Rendered {
  readonly markup: string;
  /** These two turn a value of the data into pixels. */
  x(value: number): number;
  y(value: number): number;
}

/** A plot as the content of an SVG, styled by attributes alone, so that a drawing program reads it as a browser does. */
export function renderPlot(options: Plot.PlotOptions): Rendered {
  const svg = Plot.plot({ ...options, document });
  for (const style of svg.querySelectorAll("style")) style.remove();
  for (const element of svg.querySelectorAll("*")) {
    element.removeAttribute("aria-label");
    element.removeAttribute("aria-hidden");
    for (const name of ["d", "transform", "x1", "x2", "y1", "y2"]) {
      const value = element.getAttribute(name);
      if (value)
        element.setAttribute(
          name,
          value.replace(/\d+\.\d+(e-\d+)?/g, (text) => `${round(+text)}`),
        );
    }
  }
  const [x, y] = [svg.scale("x"), svg.scale("y")];
  // Plot shifts marks by half a pixel for screens, which would part them from the shapes that we add.
  const markup = [...svg.children]
    .map((child) => child.outerHTML)
    .join("")
    .replaceAll(' transform="translate(0.5,0.5)"', "")
    .replaceAll('"currentColor"', `"${INK}"`);
  return {
    markup: `<g text-anchor="middle">${markup}</g>`,
    x: (value) => x?.apply(value),
    y: (value) => y?.apply(value),
  };
}
