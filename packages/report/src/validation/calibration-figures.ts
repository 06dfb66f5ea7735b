import type { Results, Row } from "@chromacell/store";
import { groupBy } from "@chromacell/text";
import { chart } from "../draw/chart.ts";
import type { Datum } from "../draw/chart-types.ts";
import type { Series } from "../draw/series.ts";
import { extent, lowerFirst } from "../numbers.ts";
import type { Labels } from "../study/labels.ts";
import { literal } from "../study/sql.ts";
import type { Figure } from "../types.ts";

const QUANTITIES = [
  { id: "coupling_loss", quantity: "coupling_loss_db", name: "Coupling loss" },
  { id: "sir", quantity: "geometry_sir_db", name: "Geometry SIR" },
  { id: "sinr", quantity: "geometry_sinr_db", name: "Geometry SINR" },
];

const SERIES: readonly Series[] = [
  { name: "companies", label: "3GPP's companies", color: "#0072b2", dash: "none" },
  { name: "simulation", color: "#333333", marker: "circle" },
];

const SCENARIOS = new Map([
  ["uma", "Urban macro"],
  ["umi", "Urban micro"],
]);

function dataOf({ percentile, simulated, median, least, most }: Row): Datum[] {
  const y = Number(percentile) / 100;
  return [
    { series: "companies", x: Number(median), y, ci: null, xRange: [Number(least), Number(most)] },
    { series: "simulation", x: Number(simulated), y, ci: null },
  ];
}

/** The simulator's distributions over the band of the companies that calibrated 3GPP's model. */
export async function calibrationFigures(results: Results, labels: Labels): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const { id, quantity, name } of QUANTITIES) {
    const sql = `FROM validation_calibration WHERE quantity = ${literal(quantity)}\nORDER BY ALL`;
    const rows = await results.query(sql);
    if (rows.length === 0) continue;
    const [, gap] = extent(rows.map((row) => Math.abs(Number(row.simulated) - Number(row.median))));
    const titleOf = ({ scenario, carrier_ghz }: Row): string =>
      `${SCENARIOS.get(String(scenario)) ?? scenario}, ${carrier_ghz} GHz`;
    figures.push({
      id: `calibration-${id.replace("_", "-")}`,
      title: `${name} against 3GPP's calibration`,
      caption: `The distribution of ${lowerFirst(name)} over all users. The line is the median of the companies in R1-165974, and the band runs from the least of them to the greatest. The simulator is at most ${gap.toFixed(2)} dB from that median.`,
      sql,
      rows,
      ...chart({
        x: labels.scale(id, { name, unit: "dB" }),
        y: labels.scale("cdf", { name: "Share of users below", domain: [0, 1] }),
        series: SERIES.map((series) => ({ ...series, label: labels.of(series.name, series.label) })),
        joined: true,
        facets: [...groupBy(rows, titleOf)].map(([title, own]) => ({
          title: [title],
          data: own.flatMap(dataOf),
        })),
      }),
    });
  }
  return figures;
}
