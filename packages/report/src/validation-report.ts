import type { Results, Row } from "@chromacell/store";
import { valueIn } from "./campaign/metrics.ts";
import { chart } from "./draw/chart.ts";
import type { Scale } from "./draw/scales.ts";
import type { Series } from "./draw/series.ts";
import { estimate, extent, groupBy, plain } from "./numbers.ts";
import type { Figure, Report, Table } from "./types.ts";

interface Verification {
  readonly figure: "coverage" | "rate";
  readonly title: string;
  readonly meaning: string;
  /** The name of the x column in the CSV. */
  readonly column: string;
  readonly x: Scale;
  readonly y: Scale;
  readonly exact: string;
  readonly approximation: string;
}

const VERIFICATIONS: readonly Verification[] = [
  {
    figure: "coverage",
    title: "Coverage: simulation against theory",
    meaning:
      "One fixed user, with no noise. Theorem 2 is exact; Corollary 1 treats all but the nearest interferer as noise.",
    column: "threshold",
    x: { name: "Rate threshold", unit: "bit/s/Hz" },
    y: { name: "Coverage probability", domain: [0, 1] },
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
];

async function verificationFigure(results: Results, spec: Verification): Promise<Figure> {
  const sql = `SELECT antennas, users_per_slot, x AS ${spec.column}, simulated, simulated_ci, exact, approximation
FROM validation_curves WHERE figure = '${spec.figure}'
ORDER BY ALL`;
  const rows = await results.query(sql);
  const curves: [column: string, series: Series][] = [
    ["simulated", { name: "simulation", color: "#333333", marker: "circle" }],
    ["exact", { name: spec.exact, color: "#332288", dash: "none" }],
    ["approximation", { name: spec.approximation, color: "#e69f00", dash: "3.5 2" }],
  ];
  const facets = [...groupBy(rows, (row) => `N = ${row.antennas}, K = ${row.users_per_slot}`)].map(
    ([title, own]) => ({
      title: [title],
      data: curves.flatMap(([column, { name }]) =>
        own.map((row) => ({ series: name, x: Number(row[spec.column]), ...valueIn(row, column) })),
      ),
    }),
  );
  const x = { ...spec.x, domain: extent(rows.map((row) => Number(row[spec.column]))) };
  return {
    id: `validation-${spec.figure}`,
    title: spec.title,
    caption: `${spec.meaning} Bars are 95% intervals.`,
    sql,
    rows,
    ...chart({ x, y: spec.y, series: curves.map(([, series]) => series), joined: true, facets }),
  };
}

function checksTable(checks: readonly Row[]): Table {
  const short = (value: unknown): string => plain(Number(Number(value).toPrecision(5)));
  const relations: Record<string, string> = { ">=": "≥ ", "<=": "≤ " };
  return {
    caption:
      "Each check, failures first. A simulated value passes within 4 standard errors; ± is a 95% interval.",
    header: ["Check", "Verdict", "Measured", "Expected", "Source"],
    rows: checks.map((check) => [
      String(check.name),
      check.passed ? "passed" : "FAILED",
      check.measured_ci ? estimate(Number(check.measured), Number(check.measured_ci)) : short(check.measured),
      (relations[String(check.relation)] ?? "") + short(check.expected),
      String(check.source),
    ]),
  };
}

/** Undefined if `chromacell validate` never wrote to the file. */
export async function validationReport(results: Results): Promise<Report | undefined> {
  const checks = await results.query("FROM validation_checks ORDER BY passed, check_index");
  if (checks.length === 0) return undefined;
  const figures: Figure[] = [];
  for (const spec of VERIFICATIONS) figures.push(await verificationFigure(results, spec));
  const failed = checks.filter(({ passed }) => !passed).length;
  return {
    name: "validation",
    finding: [
      failed === 0
        ? `The simulator passes all ${checks.length} checks against theory and independent references.`
        : `The simulator fails ${failed} of ${checks.length} checks against theory and independent references.`,
    ],
    notes: [],
    sections: [{ title: "Validation", figures, table: checksTable(checks) }],
    recipes: [
      {
        facts: [
          ["Seed of the checks", String(checks[0].seed)],
          ["Release checked", String(checks[0].chromacell_version ?? "not recorded")],
        ],
        instruction: "This runs the checks again.",
        code: `chromacell validate --seed ${checks[0].seed} --out validation.duckdb`,
      },
    ],
  };
}
