// Reads what a plan's campaign has found from its result file.
import { queryResults } from "@chromacell/store";
import type { GainRatio, LoadGains } from "./types.ts";

export const BASELINE = "uncoordinated";

/** A row of the view `cell_traffic`. */
export interface CellFigures {
  readonly station: number;
  readonly utilization: number;
  readonly servedMbps: number;
  readonly busyMbps: number | null;
  readonly busyMbpsCi: number | null;
  readonly utilizationCi: number | null;
  readonly files: number;
  readonly mbps: number | null;
  readonly gain: GainRatio;
}

type Row = Record<string, unknown>;

const finite = (value: unknown): number | null =>
  typeof value === "number" && Number.isFinite(value) ? value : null;

/** Gives the stations of a case under one of these schemes, in their order. */
export async function readCells(
  file: string,
  schemes: readonly string[],
): Promise<(name: string, scheme: string) => CellFigures[]> {
  const rows = await queryResults(
    file,
    `SELECT case_name, scheme, station, utilization, utilization_ci, served_mbps, busy_mbps, busy_mbps_ci, files, mean_mbps, gain, gain_ci
     FROM cell_traffic WHERE scheme IN (${schemes.map((scheme) => `'${scheme}'`)}) ORDER BY station`,
  );
  return (name, scheme) =>
    rows
      .filter((row) => row.case_name === name && row.scheme === scheme)
      .map((row) => ({
        station: Number(row.station),
        utilization: Number(row.utilization),
        utilizationCi: finite(row.utilization_ci),
        servedMbps: Number(row.served_mbps),
        busyMbps: finite(row.busy_mbps),
        busyMbpsCi: finite(row.busy_mbps_ci),
        files: Number(row.files),
        mbps: finite(row.mean_mbps),
        gain: { ratio: finite(row.gain), ci: finite(row.gain_ci) },
      }));
}

const OF_FILES = `SELECT case_name, scheme, sum(dropped_files) / sum(files) AS unserved, sum(file_mbps) / sum(files) AS mbps
  FROM traffic_summaries JOIN points USING (point_id) GROUP BY ALL`;
const OF_USERS = `SELECT case_name, scheme, sum(unserved)::DOUBLE / sum(users) AS unserved
  FROM long_run_summaries JOIN points USING (point_id) GROUP BY ALL`;

/** Gives a case's gains, and its files' mean throughput under no coordination. */
export async function readGains(
  file: string,
  schemes: readonly string[],
  hasTraffic: boolean,
): Promise<(name: string) => Pick<LoadGains, "name" | "unserved" | "schemes"> & { mbps: number }> {
  const ratios = await queryResults(
    file,
    `SELECT case_name, scheme, metric, ratio, ratio_ci FROM gains WHERE baseline = '${BASELINE}'`,
  );
  const totals = await queryResults(file, hasTraffic ? OF_FILES : OF_USERS);
  return (name) => {
    const rowsOf = (rows: readonly Row[], scheme: string): Row[] =>
      rows.filter((row) => row.case_name === name && row.scheme === scheme);
    const totalOf = (scheme: string, column: string): number =>
      finite(rowsOf(totals, scheme)[0]?.[column]) ?? 0;
    const ratioOf = (scheme: string, metric: string): GainRatio => {
      const row = rowsOf(ratios, scheme).find(
        (each) => each.metric === (hasTraffic ? `file_${metric}` : metric),
      );
      return { ratio: finite(row?.ratio), ci: finite(row?.ratio_ci) };
    };
    return {
      name,
      mbps: totalOf(BASELINE, "mbps"),
      unserved: totalOf(BASELINE, "unserved"),
      schemes: schemes.map((scheme) => ({
        scheme,
        mean: ratioOf(scheme, "mean"),
        edgeMean: ratioOf(scheme, "edge_mean"),
        p5: ratioOf(scheme, "p5"),
        unserved: totalOf(scheme, "unserved"),
      })),
    };
  };
}
