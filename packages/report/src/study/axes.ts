import { POINT_COLUMNS } from "@chromacell/campaign/columns";
import type { Row } from "@chromacell/store";
import { groupBy } from "@chromacell/text";
import { type Axis, axisOf, CASE_NAME } from "./axis.ts";
import type { Labels } from "./labels.ts";
import { variableColumns } from "./option-columns.ts";

/** The parameters that a campaign's `cases` vary: each differs between cases, and never within one. */
export function caseColumns(swept: readonly string[], points: readonly Row[]): string[] {
  if (!swept.includes(CASE_NAME)) return [];
  const cases = [...groupBy(points, (point) => point[CASE_NAME]).values()];
  return variableColumns(
    POINT_COLUMNS.map(({ name }) => name),
    points[0] ?? {},
  ).filter(
    (name) =>
      !swept.includes(name) &&
      cases.some(([first]) => first[name] !== points[0][name]) &&
      cases.every((own) => own.every((point) => point[name] === own[0][name])),
  );
}

/** Cases that the user did not name make a curve, if a number tells them all apart. The rest change with it. */
function caseAxis(varied: readonly string[], points: readonly Row[], labels: Labels): Axis {
  const byName = axisOf(CASE_NAME, points, labels);
  if (!byName.values.every((name) => String(name).includes("="))) return byName;
  const axes = varied.map((column) => axisOf(column, points, labels));
  const leader = axes.find(({ joined, values }) => joined && values.length === byName.values.length);
  return leader ? { ...leader, followers: axes.filter((axis) => axis !== leader) } : byName;
}

/** The ways in which the points differ, the best x axis first. */
export function axesOf(swept: readonly string[], points: readonly Row[], labels: Labels): Axis[] {
  return swept
    .map((column) =>
      column === CASE_NAME
        ? caseAxis(caseColumns(swept, points), points, labels)
        : axisOf(column, points, labels),
    )
    .filter(({ values }) => values.length > 1)
    .sort((a, b) => Number(b.joined) - Number(a.joined) || b.values.length - a.values.length);
}

/** What sets a point apart from the others, such as "N = 4" and "K = 2". */
export const phrasesOf = (axes: readonly Axis[], point: Row): string[] =>
  axes
    .flatMap((axis) => [axis, ...axis.followers])
    .map((axis) => (axis.column === CASE_NAME ? axis.value(point) : `${axis.name} = ${axis.value(point)}`));

/** The same for a sentence: " at N = 3, K = 1", or nothing where there is one point. */
export function atPoint(axes: readonly Axis[], point: Row): string {
  if (axes.length === 0) return "";
  const [named, others] = [true, false].map((isCase) =>
    phrasesOf(
      axes.filter(({ column }) => (column === CASE_NAME) === isCase),
      point,
    ).join(", "),
  );
  return (named && ` in the case "${named}"`) + (others && ` at ${others}`);
}
