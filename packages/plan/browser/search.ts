import { plural } from "@chromacell/text";
import { button, element, find } from "./dom.ts";
import type { Station } from "./network.ts";

/** The list grows by this many rows as it is scrolled, so that typing stays quick in a large network. */
const ROWS_AT_ONCE = 100;

/** The stations with a text in their id or name. A whole id comes first, and then those that start with the text. */
function matchesOf(stations: readonly Station[], text: string): Station[] {
  const wanted = text.toLowerCase();
  const ranks: Station[][] = [[], [], [], []];
  for (const station of stations) {
    const labels = [station.id.toLowerCase(), station.name.toLowerCase()];
    if (!labels.some((label) => label.includes(wanted))) continue;
    const tests = [
      station.id === text,
      labels.includes(wanted),
      labels.some((label) => label.startsWith(wanted)),
      true,
    ];
    ranks[tests.indexOf(true)].push(station);
  }
  return ranks.flat();
}

/** Lists the matches as the reader types. Enter takes the first, and the arrow keys lead to the others. */
export function offerSearch(stations: readonly Station[], onChoice: (station: Station) => void): void {
  const [form, input] = [find("#search"), find<HTMLInputElement>("#search input")];
  const [matches, list] = [find("#matches"), find("#matches div")];
  let found: Station[] = [];

  const choose = (station: Station): void => {
    matches.hidden = true;
    onChoice(station);
  };
  const rowOf = (station: Station): HTMLElement =>
    button([element("b", [station.id]), element("span", [station.name], "hint")], () => choose(station));
  const addRows = (): void =>
    list.append(...found.slice(list.childElementCount, list.childElementCount + ROWS_AT_ONCE).map(rowOf));
  const open = (): void => {
    matches.hidden = input.value.trim() === "";
  };

  input.addEventListener("input", () => {
    const text = input.value.trim();
    found = text ? matchesOf(stations, text) : [];
    find("#matches output").textContent =
      found.length > 0 ? plural(found.length, "station") : "No station has that in its id or name.";
    list.replaceChildren();
    addRows();
    open();
    list.scrollTop = 0;
  });
  for (const type of ["focus", "click"]) input.addEventListener(type, open);
  list.addEventListener("scroll", () => {
    if (list.scrollTop + 2 * list.clientHeight > list.scrollHeight) addRows();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (found.length > 0) choose(found[0]);
  });
  form.addEventListener("keydown", (event) => {
    if (event.key === "Escape") input.focus();
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    open();
    const stops = [...form.querySelectorAll<HTMLElement>("input, button")];
    stops[stops.indexOf(event.target as HTMLElement) + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
  });
  for (const type of ["pointerdown", "focusin"])
    document.addEventListener(type, ({ target }) => {
      if (!form.contains(target as Node)) matches.hidden = true;
    });
}
