import type { Results, Row } from "@chromacell/store";
import { count } from "@chromacell/text";
import { assumptionsOf } from "../finding/assumptions.ts";
import { readLeftOut } from "../finding/left-out.ts";
import { trafficCautions } from "../finding/traffic.ts";
import { MapMaker } from "../maps/map-maker.ts";
import { spread, upperFirst } from "../numbers.ts";
import { atPoint, phrasesOf } from "../study/axes.ts";
import { intervalNote } from "../study/interval-note.ts";
import type { Study } from "../study/read-study.ts";
import { longRunTable, type SchemeTable, throughputTable, trafficTable } from "../study/scheme-tables.ts";
import type { CloseUp, CloseUps, Table } from "../types.ts";
import { distributionFigures } from "./distribution-figures.ts";
import { percentileFigures } from "./percentile-figures.ts";

/** Each point that the page offers costs time to draw, in proportion to its summaries. */
const MOST_OFFERED = 24;
const MOST_SUMMARIES = 60_000;
/** Reading a summary's histograms takes this many times as long as its coverage. */
const PERCENTILES_COST = 8;

/** The chosen point, and as many others as the page can afford, evenly spread, in the sweep's order. */
function offeredPoints(study: Study, started: readonly Row[], chosen: Row): Row[] {
  const summaries =
    study.series.length * Math.max(1, Number(chosen.done)) * (chosen.has_percentiles ? PERCENTILES_COST : 1);
  const room = Math.min(MOST_OFFERED, Math.floor(MOST_SUMMARIES / summaries)) - 1;
  const hasResults = new Set(started);
  const others = study.points.filter((point) => point !== chosen && hasResults.has(point));
  const offered = new Set([chosen, ...(room > 1 ? spread(others, room) : [])]);
  return study.points.filter((point) => offered.has(point));
}

function tableAt(study: Study, point: Row, { rows, columns }: SchemeTable, subject: string): Table[] {
  const own = rows.filter(({ point_id }) => point_id === point.point_id);
  if (own.length === 0) return [];
  return [
    {
      caption: `${subject} ${intervalNote([point], own, "The ± figures")}`,
      header: ["Scheme", ...columns.map(({ title }) => upperFirst(title))],
      rows: own.map((row) => [study.labels.of(String(row.scheme)), ...columns.map(({ cell }) => cell(row))]),
    },
  ];
}

/** Tables, curves and maps for `chosen`, and for other points with results that the reader can pick instead. */
export async function readCloseUps(
  results: Results,
  study: Study,
  started: readonly Row[],
  chosen: Row,
): Promise<CloseUps> {
  const points = offeredPoints(study, started, chosen);
  const [throughputs, longRuns] = [await throughputTable(study, points), await longRunTable(study, points)];
  const files = await trafficTable(study, points);
  const maps = new MapMaker(results, study);
  const closeUps = new Map<Row, CloseUp>();
  // The chosen point comes first, so that its maps are the ones drawn in full detail.
  for (const point of new Set([chosen, ...points])) {
    const at = atPoint(study.axes, point);
    const leftOut = await readLeftOut(study, [String(point.point_id)]);
    const gains = study.baseline
      ? ` Gains are over ${study.labels.of(study.baseline)}. ${assumptionsOf([point], study.schemes)}`
      : "";
    const ofFiles = [`What files get${at}, in Mbit/s.${gains}`, ...(await trafficCautions(study, point))];
    closeUps.set(point, {
      id: String(point.point_id),
      title: phrasesOf(study.axes, point).join(", "),
      tables: [
        ...tableAt(study, point, files, ofFiles.join(" ")),
        ...tableAt(study, point, throughputs, `The schemes${at}, with throughput in ${study.unit}.${gains}`),
        ...tableAt(
          study,
          point,
          longRuns,
          `What each user gets in the long run${at}, in ${study.unit}.${gains}`,
        ),
      ],
      figures: [
        ...(await distributionFigures(study, point, leftOut)),
        ...(await percentileFigures(study, point, leftOut)),
        ...(await maps.figuresOf(point)),
      ].filter(({ panels }) => panels.length > 0),
    });
  }
  const missing = started.length > points.length;
  return {
    all: points.flatMap((point) => closeUps.get(point) ?? []),
    chosen: points.indexOf(chosen),
    ...(missing && {
      note: `The page holds ${points.length} of ${count(started.length)} points. The flag --point of chromacell report shows any other.`,
    }),
  };
}
