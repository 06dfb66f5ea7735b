import type { Row } from "@chromacell/store";
import { count, groupBy, listOf } from "@chromacell/text";
import { chart } from "../draw/chart.ts";
import { assumptionsOf } from "../finding/assumptions.ts";
import { lowerFirst } from "../numbers.ts";
import { phrasesOf } from "../study/axes.ts";
import { type Axis, representatives } from "../study/axis.ts";
import { intervalNote } from "../study/interval-note.ts";
import { type Metric, valueIn } from "../study/metrics.ts";
import type { Study } from "../study/read-study.ts";
import type { Figure } from "../types.ts";

/**
 * A figure with up to `all` panels draws them all, and a larger one draws `few`. Figures over a secondary axis get
 * fewer.
 */
const MAIN_PANELS = { all: 12, few: 6 };
const SIDE_PANELS = { all: 4, few: 3 };

/** With no sweep, the schemes themselves lie along the x axis. */
function schemeAxis(
  rows: readonly Row[],
  { series, labels }: Study,
): Pick<Axis, "scale" | "joined" | "position"> {
  const categories = series
    .map(({ name }) => name)
    .filter((name) => rows.some(({ scheme }) => scheme === name));
  return {
    scale: labels.scale("scheme", { name: "Scheme", categories: categories.map((name) => labels.of(name)) }),
    joined: false,
    position: ({ scheme }) => categories.indexOf(String(scheme)),
  };
}

/** The rows of each combination of the axes' values, in the axes' order. */
function facetsOf(rows: readonly Row[], axes: readonly Axis[]): Row[][] {
  const groups = groupBy(rows, (row) => axes.map((axis) => axis.position(row)).join());
  const order = ([a]: Row[], [b]: Row[]): number =>
    axes.map((axis) => axis.position(a) - axis.position(b)).find((difference) => difference !== 0) ?? 0;
  return [...groups.values()].sort(order);
}

/** A metric over one swept parameter, with a panel for each value of the others. `leftOut` ends its caption. */
export async function sweepFigure(
  study: Study,
  metric: Metric,
  axis: Axis | undefined,
  leftOut: string | undefined,
): Promise<Figure> {
  const rows = await study.query(metric.sql);
  const { scale, joined, position } = axis ?? schemeAxis(rows, study);
  const others = study.axes.filter((other) => other.column !== axis?.column);
  const all = facetsOf(rows, others);
  const most = axis?.column === study.axes[0]?.column || axis?.marks ? MAIN_PANELS : SIDE_PANELS;
  const firsts = new Set(
    representatives(
      all.map(([first]) => first),
      others,
      all.length > most.all ? most.few : most.all,
    ),
  );
  const shown = all.filter(([first]) => firsts.has(first));
  const followers = axis?.followers.map(({ name }) => name) ?? [];
  const sample = `${shown.length} of ${count(all.length)} panels are drawn; the CSV has them all, and --where chooses others.`;
  return {
    id: (axis ? `${metric.id}_by_${axis.column}` : metric.id).replaceAll("_", "-"),
    title: axis ? `${metric.title} by ${lowerFirst(scale.name)}` : metric.title,
    caption: [
      metric.meaning,
      ...(metric.baseline === undefined ? [] : [assumptionsOf(study.points, study.schemes)]),
      ...(followers.length > 0
        ? [`Along the axis, ${listOf(followers, "and")} ${followers.length > 1 ? "change" : "changes"} too.`]
        : []),
      intervalNote(study.points, rows, joined ? "Bands" : "Bars"),
      ...(shown.length < all.length ? [sample] : []),
      ...(leftOut ? [leftOut] : []),
    ].join(" "),
    sql: metric.sql,
    rows,
    ...chart({
      x: scale,
      y: metric.scale,
      series: study.series,
      joined,
      baseline: metric.baseline,
      marksTitle: axis?.marks?.title,
      facets: shown.map((facet) => ({
        title: phrasesOf(others, facet[0]),
        data: facet.map((row) => ({
          series: String(row.scheme),
          x: position(row),
          mark: axis?.marks?.of(row),
          ...valueIn(row, metric.column),
        })),
      })),
    }),
  };
}
