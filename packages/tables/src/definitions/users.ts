import type { TrialEvent, UserRows, UserTotals } from "@chromacell/radio";
import { type Column, type ResultTable, resultTable } from "../table.ts";
import { KEY_COLUMNS, type ResultKey } from "./key.ts";
import { fileResults } from "./traffic.ts";

/** Some per-user rows, as a simulation yields them. */
export interface UsersInput {
  readonly key: ResultKey;
  readonly event: TrialEvent;
}

interface Chunk<Users> {
  readonly key: ResultKey;
  readonly users: Users;
}

const SHARED = {
  drop_index: ["INTEGER", "The drop within its replicate, from 0", ({ users }) => users.dropIndex],
  user_index: ["INTEGER", "The user within its drop", ({ users }) => users.userIndex],
  station: ["INTEGER", "The user's station", ({ users }) => users.station],
  x: ["DOUBLE", "East, m", ({ users }) => users.x],
  y: ["DOUBLE", "North, m", ({ users }) => users.y],
  is_edge: ["BOOLEAN", "True for an edge user", ({ users }) => users.isEdge],
} satisfies Record<string, Column<Chunk<UserRows | UserTotals>>>;

const IS_INDOOR: Column<Chunk<UserRows | UserTotals>> = [
  "BOOLEAN",
  "True for a user indoors",
  ({ users }) => users.isIndoor,
];

const LINK_BUDGET = {
  received_power_dbm: [
    "FLOAT",
    "The mean power from the user's station, dBm; NULL under the power law",
    ({ users }) => users.receivedPowerDbm,
    { nullIfNaN: true },
  ],
  geometry_sinr_db: [
    "FLOAT",
    "The SINR of the mean powers, with no beams and every station at full power, dB",
    ({ users }) => users.geometrySinrDb,
    { nullIfNaN: true },
  ],
} satisfies Record<string, Column<Chunk<UserRows | UserTotals>>>;

const userResults = resultTable<UsersInput, Chunk<UserRows>>({
  meaning: "A row per measured user served in a slot, for the drops that output.users keeps",
  chunks: ({ key, event }) => (event.kind === "rows" ? [{ key, users: event.rows }] : []),
  rows: ({ users }) => users.dropIndex.length,
  columns: {
    ...KEY_COLUMNS,
    drop_index: SHARED.drop_index,
    slot: ["INTEGER", "The slot within its drop, from 0", ({ users }) => users.slot],
    user_index: SHARED.user_index,
    station: SHARED.station,
    partner: [
      "INTEGER",
      "The station paired with it, or in a larger cluster the next one around; NULL if it serves alone",
      ({ users }) => users.partner,
      { nullIfNegative: true },
    ],
    x: SHARED.x,
    y: SHARED.y,
    is_edge: SHARED.is_edge,
    candidates: ["INTEGER", "How many users this one was picked from", ({ users }) => users.candidates],
    time_share: ["DOUBLE", "The slot's share of the drop's time", ({ users }) => users.timeShare],
    sinr: ["FLOAT", "Linear, not dB", ({ users }) => users.sinr],
    rate: ["FLOAT", "In the slot, bit/s/Hz", ({ users }) => users.rate],
    is_indoor: IS_INDOOR,
    cluster: ["INTEGER", "The lowest station of the cluster that serves it", ({ users }) => users.cluster],
    cluster_stations: [
      "INTEGER",
      "How many stations that cluster has; 1 for a station alone",
      ({ users }) => users.clusterSize,
    ],
    ...LINK_BUDGET,
  },
});

const userTotals = resultTable<UsersInput, Chunk<UserTotals>>({
  meaning: "A row per measured user of a long-run drop, served or not, for the drops that output.users keeps",
  chunks: ({ key, event }) => (event.kind === "totals" ? [{ key, users: event.totals }] : []),
  rows: ({ users }) => users.dropIndex.length,
  columns: {
    ...KEY_COLUMNS,
    ...SHARED,
    time_share: ["DOUBLE", "The share of the time in which it was served", ({ users }) => users.timeShare],
    throughput: [
      "DOUBLE",
      "Sum of time_share * rate over its slots, bit/s/Hz",
      ({ users }) => users.throughput,
    ],
    is_indoor: IS_INDOOR,
    ...LINK_BUDGET,
  },
});

/** The tables whose size `output.users` sets. */
export const USER_TABLES: Readonly<Record<string, ResultTable<UsersInput>>> = {
  user_results: userResults,
  user_totals: userTotals,
  file_results: fileResults,
};
