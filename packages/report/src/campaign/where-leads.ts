import { groupBy } from "../numbers.ts";
import type { Axis } from "./axis.ts";
import { phrasesOf } from "./read-study.ts";
import { list, type Race } from "./standings.ts";

/** A sentence with more panels or stretches than these is harder to read than the figure. */
const MOST_PANELS = 4;
const MOST_STRETCHES = 3;

/** Neighbouring points that one scheme wins. */
function stretchesOf(races: readonly Race[], axis: Axis): Race[][] {
  const stretches: Race[][] = [];
  let last: string | undefined;
  for (const race of races.toSorted((a, b) => axis.position(a.ranked[0]) - axis.position(b.ranked[0]))) {
    const winner = race.leaders.length === 1 ? race.leaders[0] : undefined;
    if (winner !== undefined && winner !== last) stretches.push([]);
    if (winner !== undefined) stretches[stretches.length - 1].push(race);
    last = winner;
  }
  return stretches;
}

function clauseOf(stretches: readonly Race[][], axis: Axis): string {
  const parts = stretches.map((stretch, i) => {
    const [from, to] = [stretch[0], stretch[stretch.length - 1]].map(({ ranked }) => axis.value(ranked[0]));
    const range = stretch.length === 1 ? `at ${from}` : `from ${from} to ${to}`;
    return `${stretch[0].leaders[0]} ${i === 0 ? "leads " : ""}${range}`;
  });
  return parts.length > 0 ? list(parts) : "no scheme leads";
}

/** A sentence on where along the main axis each scheme leads. None if the outcome is the same everywhere. */
export function whereLeads(races: readonly Race[], [main, ...others]: readonly Axis[]): string[] {
  const outcomes = new Set(races.map(({ leaders }) => (leaders.length === 1 ? leaders[0] : null)));
  if (!main?.joined || outcomes.size < 2) return [];
  const panels = [...groupBy(races, ({ ranked }) => phrasesOf(others, ranked[0]).join(", "))].map(
    ([title, own]) => ({ title, stretches: stretchesOf(own, main) }),
  );
  if (panels.length > MOST_PANELS || panels.some(({ stretches }) => stretches.length > MOST_STRETCHES))
    return [];
  const clauses = panels.map(
    ({ title, stretches }) => (title && `at ${title}, `) + clauseOf(stretches, main),
  );
  return [`By ${main.name}: ${clauses.join("; ")}.`];
}
