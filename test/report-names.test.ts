import { expect, it } from "vitest";
import { chart } from "../packages/report/src/draw/chart.ts";
import { standaloneSvg } from "../packages/report/src/draw/standalone-svg.ts";
import { schemeSeries } from "../packages/report/src/study/scheme-series.ts";
import { describeInBrowser } from "./support/browser.ts";
import { sandbox } from "./support/cli.ts";

const box = sandbox();
const CASES = [
  "Two antennas, perfect CSI",
  "Four antennas, perfect CSI",
  "Four antennas, imperfect CSI",
  "Four antennas, degree 6",
];
const SCHEMES = [
  "coloring",
  "The scheme that we propose, with power control and a limit on the degree of each station",
];
const TITLE = "A panel whose title is far too long to fit on one line of a journal's column";

const NAMES = {
  level: CASES,
  slanted: ["coloring", "dynamic", "static", "balanced", "user-centric", "uncoordinated"],
  upright: [1, 2, 3].flatMap((round) => CASES.map((name) => `${name} ${round}`)),
  unbroken: ["north", "south"].map((part) => `sites_of_the_whole_town_${part}_exported_on_monday.csv`),
};

function figureOf(categories, panels) {
  const data = categories.flatMap((_, x) => SCHEMES.map((series, y) => ({ series, x, y: x + y, ci: 0.2 })));
  const facets = Array(panels).fill({ title: [TITLE], data });
  const drawn = chart({
    x: { name: "Case", categories },
    y: { name: "Gain" },
    series: schemeSeries(SCHEMES),
    facets,
  });
  return standaloneSvg({ title: "Gain", caption: "", ...drawn }, { name: "names" }, false);
}

describeInBrowser("long names", (open) => {
  it.each(Object.keys(NAMES))("stand whole and inside the figure, where they are %s", async (kind) => {
    const { page } = await open(
      box.write(`${kind}.html`, [1, 3].map((panels) => figureOf(NAMES[kind], panels)).join("")),
    );
    const figures = await page.locator("svg").evaluateAll((svgs) =>
      svgs.map((svg) => {
        const frame = svg.getBoundingClientRect();
        const texts = [...svg.querySelectorAll("text")].filter(({ textContent }) => textContent);
        const outside = texts.filter((text) => {
          const { left, right, top, bottom } = text.getBoundingClientRect();
          return left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom;
        });
        return [texts, outside].map((some) => some.map(({ textContent }) => textContent).join(""));
      }),
    );
    expect(figures).toHaveLength(2);
    for (const [text, outside] of figures) {
      for (const name of [...NAMES[kind], ...SCHEMES, TITLE])
        expect(text.replaceAll(" ", "")).toContain(name.replaceAll(" ", ""));
      expect(outside).toBe("");
    }
  });
});
