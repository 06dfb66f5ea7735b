import { patternPaint } from "../src/page/palette.ts";
import { gainText, loadText } from "./cell-text.ts";
import { button, element } from "./dom.ts";
import { type Network, type Pair, partnerIn, type Station } from "./network.ts";

const LEFT_OUT: Record<string, string> = {
  cut: "cut",
  uncolored: "no pattern free",
  unpaired: "never paired",
};

function chip(network: Network, pattern: number): HTMLElement {
  const node = element("mark", [String(pattern)]);
  const { fill, ink } = patternPaint(pattern);
  if (!network.servesAlone) Object.assign(node.style, { background: fill, color: ink });
  return node;
}

/** A station's partners and the patterns in which it has each. `nameOf` writes a partner's name. */
export function timetableOf(
  network: Network,
  station: Station,
  nameOf: (partner: Station) => Node | string,
): HTMLElement {
  const row = (who: readonly (Node | string)[], patterns: readonly number[], status = ""): HTMLElement =>
    element("li", [
      element("span", who),
      patterns.length > 0
        ? element(
            "span",
            patterns.map((each) => chip(network, each)),
          )
        : element("span", [LEFT_OUT[status]], "hint"),
    ]);
  const firstPattern = ({ patterns }: Pair): number => patterns[0] ?? network.patterns;
  const rows = [...station.pairs]
    .sort((first, second) => firstPattern(first) - firstPattern(second))
    .map((pair) => row(["with ", nameOf(partnerIn(pair, station))], pair.patterns, pair.status));
  const busy = new Set(station.pairs.flatMap(({ patterns }) => patterns));
  const free = [...Array(network.patterns).keys()].filter((pattern) => !busy.has(pattern));
  if (free.length > 0) rows.push(row([network.servesAlone ? "alone" : "idle"], free));
  return element("ul", rows, "timetable");
}

/** Fills the card with all that is known of a station. Each id in it is a button that goes to its station. */
export function fillCard(
  card: HTMLElement,
  network: Network,
  station: Station,
  goTo: (station: Station) => void,
  close: () => void,
): void {
  const link = (to: Station): HTMLElement => button([to.id], () => goTo(to), "link");
  const closer = button(["×"], close, "close");
  closer.setAttribute("aria-label", "Close");
  const figures = [
    element("dt", ["Load"]),
    element("dd", [loadText(station.cell)]),
    element("dt", ["Gain"]),
    element("dd", [gainText(station.cell)]),
  ];
  card.replaceChildren(
    element("div", [element("b", [link(station)]), closer], "title"),
    ...[station.name, station.place, station.antenna ?? ""]
      .filter(Boolean)
      .map((line) => element("p", [line], "hint")),
    ...(network.cells?.length ? [element("dl", figures)] : []),
    timetableOf(network, station, link),
  );
  card.scrollTop = 0;
}
