import { BINS_PER_OCTAVE } from "@chromacell/radio";
import { grouped, OF_COUNTS, ratio } from "./estimates.ts";
import { percentileColumns } from "./user-throughput.ts";
import { type Figure, ofPoint, pointView, SCHEME_KEYS, type View } from "./view.ts";

const TOTALS = ofPoint("traffic_summaries");

const ratios = grouped(
  TOTALS,
  ["scheme"],
  [
    ratio("mean_mbps", "file_mbps", "files"),
    ratio("edge_mean_mbps", "edge_file_mbps", "edge_files"),
    ratio("flow_mbps", "file_megabits", "file_seconds"),
    ratio("utilization", "busy_seconds", "station_seconds"),
    ratio("dropped", "dropped_files", "files", OF_COUNTS),
    ratio("arrived_mbps", "arrived_megabits", "station_seconds"),
    ratio("served_mbps", "served_megabits", "station_seconds"),
    ratio("backlog_ratio", "late_open_files", "early_open_files"),
  ],
  ["max(load_mbps) AS load_mbps", "max(file_seconds) AS most_seconds"],
);

const percentiles = percentileColumns(
  `(SELECT *, files AS total FROM ${TOTALS} WHERE files > 0)`,
  [5, 50, 95],
);

/** Files of one size take whole slots, so many have the very same throughput, which may lie anywhere in its bin. */
const BIN_WIDTH = (Math.exp(Math.LN2 / BINS_PER_OCTAVE) - 1).toExponential(3);

const percentile = (at: number, meaning: string): Figure => [
  `${meaning} of the files' throughput, Mbit/s`,
  `f.p${at}`,
  `CASE WHEN f.p${at}_ci IS NOT NULL THEN greatest(f.p${at}_ci, ${BIN_WIDTH} * f.p${at}) END`,
];

/** A cell that is overloaded drops many files at once, so no more of them count as separate cases than there are cells. */
const CASES = "least(f.dropped_total, f.utilization_total / p.traffic_seconds)";

export const TRAFFIC: View = pointView({
  meaning: "What files get under traffic, the dropped ones included, per point and scheme",
  sql: `FROM (${ratios}) LEFT JOIN (${percentiles}) USING (scheme)`,
  replaces: ["offered_mbps"],
  keys: SCHEME_KEYS,
  estimates: {
    mean_mbps: "The files' mean throughput, Mbit/s",
    p5_mbps: percentile(5, "The 5th percentile"),
    p50_mbps: percentile(50, "The median"),
    p95_mbps: percentile(95, "The 95th percentile"),
    edge_mean_mbps: "The mean throughput of edge users' files, Mbit/s",
    flow_mbps: [
      "The mean of what was sent of a file over its mean delay, Mbit/s",
      "f.flow_mbps",
      // A rare jam makes much of the delay, so the interval allows for one more replicate like the slowest.
      "f.flow_mbps_ci + f.flow_mbps * (f.most_seconds / nullif(f.flow_mbps_total, 0) - 1 / f.replicates)",
    ],
    utilization: "The share of all stations' slots in which they serve",
    dropped: [
      "The share of files that reached the timeout",
      "f.dropped",
      `share_ci(f.dropped, f.dropped_ci, ${CASES})`,
    ],
    offered_mbps: [
      "The mean load offered to a station, as given or as found for a utilisation, Mbit/s",
      "f.load_mbps",
      "0::DOUBLE",
    ],
    arrived_mbps: "What did arrive at a station in the measured time, Mbit/s",
    served_mbps: "What a station sent in that time, parts of dropped files included, Mbit/s",
    backlog_ratio:
      "The files in the network in the second half of that time, over those in the first; 1 once it has settled",
  },
  counts: { files: ["The measured files of all replicates", "f.dropped_total::BIGINT"] },
});

const OF_CELLS = `(
  SELECT a.scheme, generate_subscripts(a.cell_files, 1) - 1 AS station, a.station_seconds / len(a.cell_files) AS seconds,
    unnest(a.cell_busy_seconds) AS busy, unnest(a.cell_served_megabits) AS served, unnest(a.cell_files) AS own_files,
    unnest(a.cell_file_mbps) AS own, unnest(b.cell_file_mbps) AS other
  FROM ${TOTALS} a LEFT JOIN ${TOTALS} b ON b.replicate = a.replicate AND b.scheme = 'uncoordinated')`;

export const CELL_TRAFFIC: View = pointView({
  meaning: "Each station's load and what its users' files get, per point and scheme",
  sql: grouped(
    OF_CELLS,
    ["scheme", "station"],
    [
      ratio("utilization", "busy", "seconds"),
      ratio("served_mbps", "served", "seconds"),
      ratio("busy_mbps", "served", "busy"),
      ratio("mean_mbps", "own", "own_files"),
      ratio("gain", "own", "other"),
    ],
    ["count(other) AS paired", "count_if(own_files > 0) AS with_files"],
  ),
  keys: { ...SCHEME_KEYS, station: "The station, from 0" },
  estimates: {
    utilization: "The share of its slots in which it serves",
    served_mbps: "What it sends, Mbit/s",
    busy_mbps: "What it sends while it serves, Mbit/s",
    mean_mbps: [
      "The mean throughput of its users' files, Mbit/s",
      "f.mean_mbps",
      "CASE WHEN f.with_files > 1 THEN f.mean_mbps_ci END",
    ],
    gain: [
      "That over the same under uncoordinated; NULL unless that ran on the same replicates",
      "CASE WHEN f.paired = f.replicates THEN f.gain END",
      "CASE WHEN f.paired = f.replicates AND f.with_files > 1 THEN f.gain_ci END",
    ],
  },
  counts: { files: ["Its users' measured files, over all replicates", "f.mean_mbps_total::BIGINT"] },
});
