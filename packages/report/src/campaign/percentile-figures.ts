import type { Row } from "@chromacell/store";
import { chart } from "../draw/chart.ts";
import type { Datum } from "../draw/chart-types.ts";
import type { Series } from "../draw/series.ts";
import { numberOrNull } from "../numbers.ts";
import { phrasesOf } from "../study/axes.ts";
import { intervalNote } from "../study/interval-note.ts";
import type { Study } from "../study/read-study.ts";
import { isAmong, isOneOf } from "../study/sql.ts";
import type { Figure } from "../types.ts";

/** A figure of cumulative distributions from the view `percentiles`. */
interface Distribution {
  /** Names its files, and its x axis for a label. */
  readonly id: string;
  readonly title: string;
  readonly name: string;
  readonly unit: string;
  readonly meaning: string;
  /** One quantity with a curve for each scheme, or quantities that no scheme changes, with a curve each. */
  readonly curves: string | readonly Series[];
}

const SERVED = "over the users that a scheme serves, each by its share of the time";
const UNFADED = "over all measured users, with no fading and every station at full power";

const DISTRIBUTIONS: readonly Distribution[] = [
  {
    id: "sinr",
    title: "SINR",
    name: "SINR",
    unit: "dB",
    meaning: `The SINR in a slot, ${SERVED}.`,
    curves: "sinr_db",
  },
  {
    id: "rate",
    title: "rate",
    name: "Rate",
    unit: "bit/s/Hz",
    meaning: `The rate in a slot, ${SERVED}.`,
    curves: "rate",
  },
  {
    id: "coupling_loss",
    title: "coupling loss",
    name: "Coupling loss",
    unit: "dB",
    meaning: "The loss from the serving station, antenna included, over all measured users.",
    curves: [{ name: "coupling_loss_db", label: "all users", color: "#332288", dash: "none" }],
  },
  {
    id: "geometry",
    title: "geometry",
    name: "Geometry",
    unit: "dB",
    meaning: `The ratio of signal to interference, and to interference and noise, ${UNFADED}.`,
    curves: [
      { name: "geometry_sir_db", label: "SIR", color: "#332288", dash: "none" },
      { name: "geometry_sinr_db", label: "SINR", color: "#e69f00", dash: "3.5 2" },
    ],
  },
];

function percentileSql({ selected, series }: Study, point: Row, quantities: readonly string[]): string {
  return `SELECT ${[...selected, "scheme"].join(", ")}, quantity, percentile, value, value_ci, replicates, point_id
FROM percentiles
WHERE ${isAmong([point])} AND ${isOneOf("quantity", quantities)}
  AND (scheme IS NULL OR ${isOneOf(
    "scheme",
    series.map(({ name }) => name),
  )})
ORDER BY ALL`;
}

const quantitiesOf = ({ curves }: Distribution): string[] =>
  typeof curves === "string" ? [curves] : curves.map(({ name }) => name);

const datumOf = (row: Row): Datum => ({
  series: String(row.scheme ?? row.quantity),
  x: Number(row.value ?? Number.NaN),
  y: Number(row.percentile) / 100,
  ci: null,
  xCi: numberOrNull(row.value_ci),
});

/** The distributions of one point. There are none unless it was run with `output.percentiles`. */
export async function percentileFigures(
  study: Study,
  point: Row,
  leftOut: string | undefined,
): Promise<Figure[]> {
  const { labels } = study;
  const stored = await study.query(`SELECT true FROM histograms WHERE ${isAmong([point])} LIMIT 1`, [point]);
  if (stored.length === 0) return [];
  // One query serves all the figures. Each shows the narrower one that gives its own rows.
  const all = await study.query(percentileSql(study, point, DISTRIBUTIONS.flatMap(quantitiesOf)), [point]);
  return DISTRIBUTIONS.map((distribution) => {
    const { id, title, name, unit, meaning, curves } = distribution;
    const rows = all.filter(({ quantity }) => quantitiesOf(distribution).includes(String(quantity)));
    const isByScheme = typeof curves === "string";
    return {
      id: `${id.replace("_", "-")}-cdf`,
      title: `Distribution of ${title}`,
      caption: [meaning, intervalNote([point], rows, "Bands"), isByScheme && leftOut]
        .filter(Boolean)
        .join(" "),
      sql: percentileSql(study, point, quantitiesOf(distribution)),
      rows,
      ...chart({
        x: labels.scale(id, { name, unit }),
        y: labels.scale("cdf", { name: "Share of users below", domain: [0, 1] }),
        series: isByScheme
          ? study.series
          : curves.map((one) => ({ ...one, label: labels.of(one.name, one.label) })),
        joined: true,
        facets: [{ title: phrasesOf(study.axes, point), data: rows.map(datumOf) }],
      }),
    };
  });
}
