import type { Results, Row } from "@chromacell/store";
import { groupBy } from "@chromacell/text";
import { chart } from "../draw/chart.ts";
import type { Scale } from "../draw/scales.ts";
import type { Series } from "../draw/series.ts";
import { extent } from "../numbers.ts";
import type { Labels } from "../study/labels.ts";
import { valueIn } from "../study/metrics.ts";
import type { Figure } from "../types.ts";

/** One figure of the table `validation_curves`. */
interface Verification {
  readonly figure: string;
  readonly title: string;
  readonly meaning: string;
  /** The name of the x column in the CSV. */
  readonly column: string;
  readonly x: Scale;
  readonly y: Scale;
  readonly exact: string;
  readonly approximation?: string;
}

const THRESHOLD = { name: "Rate threshold", unit: "bit/s/Hz" };
const COVERAGE: Scale = { name: "Coverage probability", domain: [0, 1] };

const poisson = (figure: string, title: string, stations: string): Verification => ({
  figure,
  title: `The typical user of a Poisson network, ${title}`,
  meaning: `The share of all users whose rate exceeds the threshold, at β = 4 with no noise. ${stations}`,
  column: "threshold",
  x: THRESHOLD,
  y: COVERAGE,
  exact: "Poisson theory",
});

const VERIFICATIONS: readonly Verification[] = [
  {
    figure: "coverage",
    title: "Coverage: simulation against theory",
    meaning:
      "One fixed user, with no noise. Theorem 2 is exact; Corollary 1 treats all but the nearest interferer as noise.",
    column: "threshold",
    x: THRESHOLD,
    y: COVERAGE,
    exact: "Theorem 2",
    approximation: "Corollary 1",
  },
  {
    figure: "rate",
    title: "Ergodic rate: simulation against theory",
    meaning:
      "One fixed user, served in one pattern of the frame. Theorem 3 is exact; Theorem 4 is a lower bound.",
    column: "snr_db",
    x: { name: "SNR at 1 m", unit: "dB" },
    y: { name: "Ergodic rate", unit: "bit/s/Hz" },
    exact: "Theorem 3",
    approximation: "Theorem 4",
  },
  poisson("poisson-alone", "alone", "Every station but the user's own interferes."),
  poisson(
    "poisson-paired",
    "paired",
    "The user's two nearest stations coordinate, and all others interfere.",
  ),
];

async function curveFigure(results: Results, labels: Labels, spec: Verification): Promise<Figure[]> {
  const curves: [column: string, series: Series][] = [
    ["simulated", { name: "simulation", color: "#333333", marker: "circle" }],
    ["exact", { name: spec.exact, color: "#332288", dash: "none" }],
  ];
  if (spec.approximation)
    curves.push(["approximation", { name: spec.approximation, color: "#e69f00", dash: "3.5 2" }]);
  const columns = curves.map(([column]) => column).toSpliced(1, 0, "simulated_ci");
  const sql = `SELECT antennas, users_per_slot, x AS ${spec.column}, ${columns.join(", ")}
FROM validation_curves WHERE figure = '${spec.figure}'
ORDER BY ALL`;
  const rows = await results.query(sql);
  if (rows.length === 0) return [];
  const dataOf = (own: Row[]) =>
    curves.flatMap(([column, { name }]) =>
      own.map((row) => ({ series: name, x: Number(row[spec.column]), ...valueIn(row, column) })),
    );
  const facets = [...groupBy(rows, (row) => `N = ${row.antennas}, K = ${row.users_per_slot}`)];
  return [
    {
      id: `validation-${spec.figure}`,
      title: spec.title,
      caption: `${spec.meaning} Bars are 95% intervals.`,
      sql,
      rows,
      ...chart({
        x: {
          ...labels.scale(spec.column, spec.x),
          domain: extent(rows.map((row) => Number(row[spec.column]))),
        },
        y: labels.scale(spec.y === COVERAGE ? "coverage" : "rate", spec.y),
        series: curves.map(([, series]) => ({ ...series, label: labels.of(series.name) })),
        joined: true,
        facets: facets.map(([title, own]) => ({ title: [title], data: dataOf(own) })),
      }),
    },
  ];
}

/** Simulated curves over those of theory. */
export async function curveFigures(results: Results, labels: Labels): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const spec of VERIFICATIONS) figures.push(...(await curveFigure(results, labels, spec)));
  return figures;
}
