import type { Row } from "@chromacell/store";
import { groupBy, listOf } from "@chromacell/text";
import { phrasesOf } from "../study/axes.ts";
import type { Axis } from "../study/axis.ts";
import type { Throughput } from "../study/metrics.ts";
import type { Study } from "../study/read-study.ts";
import { readLeftOutShares } from "./gains.ts";

/** A sentence with more panels or stretches than these is harder to read than the figure. */
const MOST_PANELS = 4;
const MOST_STRETCHES = 3;

/** The schemes of one point. */
interface PointWinner {
  readonly point: Row;
  /** The scheme that beats every other by more than chance, if one does. */
  readonly winner?: string;
}

/** Schemes share their topologies and users, so the paired ratio decides, and not the overlap of two intervals. */
async function readWinners(study: Study, metric: Throughput): Promise<PointWinner[]> {
  const ahead = "ratio IS NULL OR ratio - coalesce(ratio_ci, 0) > 1 AS is_ahead";
  const names = study.series.map(({ name }) => name);
  const rows = await study.query(study.select("gains", ["baseline", ahead], `metric = '${metric}'`));
  const leftOutAt = await readLeftOutShares(study);
  // A scheme that leaves many users out is no rival, and cannot lead.
  const competes = ({ point_id }: Row, scheme: unknown): boolean =>
    names.includes(String(scheme)) && leftOutAt({ point_id, scheme: String(scheme) }) === undefined;
  const rivals = rows.filter((row) => competes(row, row.scheme) && competes(row, row.baseline));
  return [...groupBy(rivals, (row) => row.point_id).values()].map((own) => {
    const winners = [...groupBy(own, (row) => String(row.scheme))].filter(([, all]) =>
      all.every((row) => row.is_ahead),
    );
    return { point: own[0], winner: winners.length === 1 ? study.labels.of(winners[0][0]) : undefined };
  });
}

/** Neighbouring points that one scheme wins. */
function stretchesOf(results: readonly PointWinner[], axis: Axis): PointWinner[][] {
  const stretches: PointWinner[][] = [];
  let last: string | undefined;
  for (const result of results.toSorted((a, b) => axis.position(a.point) - axis.position(b.point))) {
    if (result.winner !== undefined && result.winner !== last) stretches.push([]);
    if (result.winner !== undefined) stretches[stretches.length - 1].push(result);
    last = result.winner;
  }
  return stretches;
}

function clauseOf(stretches: readonly PointWinner[][], axis: Axis): string {
  const parts = stretches.map((stretch, i) => {
    const [from, to] = [stretch[0], stretch[stretch.length - 1]].map(({ point }) => axis.value(point));
    const range = stretch.length === 1 ? `at ${from}` : `from ${from} to ${to}`;
    return `${stretch[0].winner} ${i === 0 ? "leads " : ""}${range}`;
  });
  return parts.length > 0 ? listOf(parts, "and") : "no scheme leads";
}

/** A sentence on where along the main axis each scheme leads. There is none unless the lead changes hands. */
export async function whereLeads(study: Study, metric: Throughput): Promise<string[]> {
  const [main, ...others] = study.axes;
  if (!main?.joined || study.points.length > MOST_PANELS * main.values.length) return [];
  const results = await readWinners(study, metric);
  if (new Set(results.flatMap(({ winner }) => winner ?? [])).size < 2) return [];
  const panels = [...groupBy(results, ({ point }) => phrasesOf(others, point).join(", "))].map(
    ([title, own]) => ({
      title,
      stretches: stretchesOf(own, main),
    }),
  );
  if (panels.some(({ stretches }) => stretches.length > MOST_STRETCHES)) return [];
  const clauses = panels.map(
    ({ title, stretches }) => (title && `at ${title}, `) + clauseOf(stretches, main),
  );
  return [`By ${main.name}: ${clauses.join("; ")}.`];
}
