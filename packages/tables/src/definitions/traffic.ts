import {
  BINS_PER_OCTAVE,
  type FileRows,
  type Summary,
  type TrafficSummary,
  type TrialEvent,
} from "@chromacell/radio";
import { type ResultTable, resultTable } from "../table.ts";
import { KEY_COLUMNS, type ResultKey } from "./key.ts";

type Keyed<Rest> = Rest & { readonly key: ResultKey };

export const trafficSummaries: ResultTable<Keyed<{ readonly summary: Summary }>> = resultTable<
  Keyed<{ readonly summary: Summary }>,
  Keyed<TrafficSummary>
>({
  meaning: "Each scheme on each replicate with traffic: totals over all its drops",
  chunks: ({ key, summary: { traffic } }) => (traffic ? [{ key, ...traffic }] : []),
  columns: {
    ...KEY_COLUMNS,
    load_mbps: [
      "DOUBLE",
      "The mean load offered to a station, as given or found, Mbit/s",
      (one) => one.offeredMbps,
    ],
    files: ["DOUBLE", "Measured files", (one) => one.files],
    edge_files: ["DOUBLE", "Those of edge users", (one) => one.edgeFiles],
    dropped_files: ["DOUBLE", "Those that were dropped", (one) => one.dropped],
    file_mbps: ["DOUBLE", "Sum of the files' throughputs, Mbit/s", (one) => one.mbps],
    edge_file_mbps: ["DOUBLE", "The same over edge users' files", (one) => one.edgeMbps],
    file_megabits: ["DOUBLE", "Sum of what was sent of the files", (one) => one.megabits],
    file_seconds: ["DOUBLE", "Sum of the files' delays", (one) => one.seconds],
    first_bin: [
      "INTEGER",
      `The first bin of counts; a file's is floor(${BINS_PER_OCTAVE} * log2(Mbit/s))`,
      (one) => one.firstBin,
    ],
    counts: ["DOUBLE[]", "Files per bin; dropped ones are in none", (one) => one.counts],
    station_seconds: ["DOUBLE", "The measured time, summed over all stations", (one) => one.stationSeconds],
    busy_seconds: ["DOUBLE", "The part of it in which they served", (one) => one.busySeconds],
    arrived_megabits: ["DOUBLE", "What arrived in that time", (one) => one.offeredMegabits],
    served_megabits: ["DOUBLE", "What was sent in that time", (one) => one.servedMegabits],
    early_open_files: [
      "DOUBLE",
      "The mean number of measured users' files in the network, in the first half of the measured time",
      (one) => one.earlyOpenFiles,
    ],
    late_open_files: ["DOUBLE", "The same in the second half", (one) => one.lateOpenFiles],
    cell_busy_seconds: [
      "DOUBLE[]",
      "Each station's part of busy_seconds",
      (one) => one.byStation.busySeconds,
    ],
    cell_served_megabits: ["DOUBLE[]", "Its part of served_megabits", (one) => one.byStation.servedMegabits],
    cell_files: ["DOUBLE[]", "Its users' part of files", (one) => one.byStation.files],
    cell_file_mbps: ["DOUBLE[]", "Their part of file_mbps", (one) => one.byStation.mbps],
  },
});

export const fileResults: ResultTable<Keyed<{ readonly event: TrialEvent }>> = resultTable<
  Keyed<{ readonly event: TrialEvent }>,
  Keyed<FileRows>
>({
  meaning: "A row per measured file under traffic, for the drops that output.users keeps",
  chunks: ({ key, event }) => (event.kind === "files" ? [{ key, ...event.files }] : []),
  rows: (files) => files.dropIndex.length,
  columns: {
    ...KEY_COLUMNS,
    drop_index: ["INTEGER", "The drop within its replicate, from 0", (files) => files.dropIndex],
    file_index: [
      "INTEGER",
      "The file within its drop, the same for every scheme",
      (files) => files.fileIndex,
    ],
    user_index: ["INTEGER", "Its user within the drop", (files) => files.userIndex],
    station: ["INTEGER", "The user's station", (files) => files.station],
    x: ["DOUBLE", "East, m", (files) => files.x],
    y: ["DOUBLE", "North, m", (files) => files.y],
    is_edge: ["BOOLEAN", "True for an edge user", (files) => files.isEdge],
    is_indoor: ["BOOLEAN", "True for a user indoors", (files) => files.isIndoor],
    arrival: [
      "DOUBLE",
      "The start of the slot in which it arrived, s into the drop",
      (files) => files.arrival,
    ],
    size_mb: ["FLOAT", "Its size, in millions of bytes", (files) => files.sizeMb],
    delay: ["FLOAT", "From its arrival to the end of its last slot, s", (files) => files.seconds],
    mbps: ["FLOAT", "Its size over its delay, Mbit/s; 0 if it was dropped", (files) => files.mbps],
    is_dropped: ["BOOLEAN", "True if it reached the timeout", (files) => files.isDropped],
  },
});
