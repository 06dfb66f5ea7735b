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
  ["coupling_loss_db", "Coupling loss"],
  ["geometry_sir_db", "Geometry SIR"],
  ["geometry_sinr_db", "Geometry SINR"],
  ["config1_coupling_loss_db", "Coupling loss"],
  ["config1_sir_db", "Wideband SIR"],
  ["config1_delay_spread_ns", "Delay spread"],
  ["config1_asd_deg", "Azimuth spread of departure"],
  ["config1_zsd_deg", "Zenith spread of departure"],
  ["config1_asa_deg", "Azimuth spread of arrival"],
  ["config1_zsa_deg", "Zenith spread of arrival"],
  ["config2_coupling_loss_db", "Coupling loss"],
  ["config2_sir_db", "Wideband SIR"],
  ["config2_largest_singular_db", "Largest singular value"],
  ["config2_smallest_singular_db", "Smallest singular value"],
  ["config2_singular_ratio_db", "Ratio of the singular values"],
];

const UNITS: Readonly<Record<string, string>> = { db: "dB", ns: "ns", deg: "degrees" };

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
    {
      series: "companies",
      x: Number(median),
      y,
      ci: null,
      xRange: least === null ? undefined : [Number(least), Number(most)],
    },
    { series: "simulation", x: Number(simulated), y, ci: null },
  ];
}

/** The simulator's distributions over the band of the companies that calibrated 3GPP's model. */
export async function calibrationFigures(results: Results, labels: Labels): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [quantity, name] of QUANTITIES) {
    const id = quantity.replace(/^geometry_|_[a-z]+$/g, "");
    const unit = UNITS[quantity.slice(quantity.lastIndexOf("_") + 1)];
    const [, configuration] = /^config(\d)/.exec(quantity) ?? [];
    const sql = `FROM validation_calibration WHERE quantity = ${literal(quantity)}\nORDER BY ALL`;
    const rows = await results.query(sql);
    if (rows.length === 0) continue;
    const [, gap] = extent(rows.map((row) => Math.abs(Number(row.simulated) - Number(row.median))));
    const titleOf = ({ scenario, carrier_ghz }: Row): string =>
      `${SCENARIOS.get(String(scenario)) ?? scenario}, ${carrier_ghz} GHz`;
    const [middle, source] = configuration ? ["mean", "R1-165975"] : ["median", "R1-165974"];
    const band = rows[0].least === null ? "" : ", and the band runs from the least of them to the greatest";
    figures.push({
      id: `calibration-${id.replaceAll("_", "-")}`,
      title: `${name} against 3GPP's ${configuration ? `full calibration, configuration ${configuration}` : "calibration"}`,
      caption: `The distribution of ${lowerFirst(name)} over all users. The line is the ${middle} of the companies in ${source}${band}. The simulator is at most ${gap.toFixed(2)} ${unit} from that ${middle}.`,
      sql,
      rows,
      ...chart({
        x: labels.scale(id, { name, unit }),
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
