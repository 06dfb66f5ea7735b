import { POINT_COLUMNS } from "@chromacell/campaign/columns";
import { BINS_PER_OCTAVE, THRESHOLD_STEP } from "@chromacell/radio";

export interface Table {
  readonly meaning: string;
  readonly columns: Readonly<Record<string, readonly [type: string, meaning: string]>>;
}

const POINT = { point_id: ["VARCHAR", "The point, as in the view points"] } as const;
const PLAN = { plan_id: ["VARCHAR", "A hash of the plan's content"] } as const;
const REVISION = { revision: ["INTEGER", "The row of campaigns"] } as const;
const SCHEME = { ...POINT, scheme: ["VARCHAR", "The scheme's name"] } as const;
const KEY = { ...SCHEME, replicate: ["INTEGER", "The replicate, from 0"] } as const;
const DROP = { ...KEY, drop_index: ["INTEGER", "The drop within its replicate, from 0"] } as const;
const USER = {
  user_index: ["INTEGER", "The user within its drop"],
  station: ["INTEGER", "The user's station"],
} as const;
const PLACE = { x: ["DOUBLE", "East, m"], y: ["DOUBLE", "North, m"] } as const;
const IS_EDGE = { is_edge: ["BOOLEAN", "True for an edge user"] } as const;
const PAIR = {
  station_a: ["INTEGER", "The pair's lower station"],
  station_b: ["INTEGER", "The pair's higher station"],
} as const;

/** A release may add tables and columns here; a writer adds them to the files that lack them. */
export const TABLES: Readonly<Record<string, Table>> = {
  chromacell_format: {
    meaning: "Marks the file as Chromacell's, and gives its format",
    columns: {
      format_version: ["INTEGER", "Releases that know this format or a later one can open the file"],
      schema_hash: ["VARCHAR", "Tells a writer whether the tables and views are its own release's"],
    },
  },
  campaigns: {
    meaning: "Each campaign run into this file, with a new row whenever it changed",
    columns: {
      revision: ["INTEGER", "Counts from 1; the highest was run last"],
      campaign: ["VARCHAR", "The campaign's name"],
      source: ["VARCHAR", "YAML that reproduces it"],
      chromacell_version: ["VARCHAR", "The release that ran it"],
      swept: ["VARCHAR[]", "The columns of points that its sweep varies"],
      schemes: ["VARCHAR[]", "Its schemes, in order"],
      replicates: ["INTEGER", "Replicates per point; with a precision, the cap"],
      target_precision: ["DOUBLE", "The relative interval at which a point stops"],
      row_drops: ["DOUBLE", "Drops per point that keep per-user rows; infinite for all"],
      notes: ["VARCHAR[]", "What loading it had to say, such as how a site file was read"],
      content_hash: ["VARCHAR", "Tells whether a campaign has changed"],
    },
  },
  campaign_points: {
    meaning: "The points of each row of campaigns",
    columns: {
      ...REVISION,
      ...POINT,
      position: ["INTEGER", "Its place in the sweep, from 0"],
      inherited: [
        "INTEGER[]",
        "Per scheme of the campaign: replicates below this were in the file before, so a stop keeps them",
      ],
      stopped_at: ["INTEGER", "The replicates at which it reached the campaign's precision"],
    },
  },
  point_parameters: {
    meaning: "The parameters behind the view points",
    columns: {
      point_id: ["VARCHAR", "A hash of all that decides the point's results"],
      revision: ["INTEGER", "The last row of campaigns that has the point"],
      model_version: ["INTEGER", "Rises whenever the same parameters would give other results"],
      ...Object.fromEntries(
        POINT_COLUMNS.map(({ name, type, meaning, unit }) => [
          name,
          [type, unit ? `${meaning}, ${unit}` : meaning],
        ]),
      ),
    },
  },
  scheme_modules: {
    meaning: "The code behind the results of users' own schemes",
    columns: { ...SCHEME, code_hash: ["VARCHAR", "A hash of the module's code"] },
  },
  ledger: {
    meaning: "The work that is stored",
    columns: {
      ...KEY,
      row_drops: ["INTEGER", "The first this many drops of the replicate have per-user rows"],
      plan_id: ["VARCHAR", "The replicate's plan, where it is kept; for a site file, on replicate 0 alone"],
    },
  },
  summaries: {
    meaning: "Each scheme on each replicate, over all its drops: what the views are computed from",
    columns: {
      ...KEY,
      edge_throughput: ["DOUBLE", "Sum of time_share * rate over edge users, per drop, bit/s/Hz"],
      sum_throughput: ["DOUBLE", "Sum of time_share * rate, per drop, bit/s/Hz"],
      users: ["DOUBLE", "Sum of time_share over served users, per drop"],
      edge_users: ["DOUBLE", "The same over edge users"],
      outage_users: ["DOUBLE", "The same over users with a rate of at most 1 bit/s/Hz"],
      // A decimal is an integer inside, which DuckDB stores in half the time of a double.
      coverage: [
        "DECIMAL(16,15)[]",
        `The share of users with a rate above 0, ${THRESHOLD_STEP}, ... bit/s/Hz`,
      ],
      unbounded_links: ["BIGINT", "Links with neither noise nor an interferer, left out of all else"],
      placed_users: ["DOUBLE", "Measured users, where every user is placed"],
      unpaired_users: ["DOUBLE", "Those whose two strongest stations coloring never pairs"],
      stations: ["INTEGER", "Stations in the replicate's topology"],
      patterns: ["INTEGER", "L, the patterns of its colouring"],
      served_area: ["DOUBLE", "The share of the area that the colouring serves"],
      cut_area: ["DOUBLE", "The share that edge cutting removed"],
      uncolored_area: ["DOUBLE", "The share that was kept but got no pattern"],
      idle_share: ["DOUBLE", "The share of station slots with no partner"],
    },
  },
  long_run_summaries: {
    meaning: "Each scheme on each long-run replicate: totals over all its drops' measured users",
    columns: {
      ...KEY,
      users: ["DOUBLE", "Measured users"],
      edge_users: ["DOUBLE", "Edge users among them"],
      unserved: ["DOUBLE", "Those never served"],
      throughput: ["DOUBLE", "Sum of the users' throughputs, bit/s/Hz"],
      edge_throughput: ["DOUBLE", "The same over edge users"],
      squared_throughput: ["DOUBLE", "Sum of the squares of the users' throughputs"],
      first_bin: [
        "INTEGER",
        `The first bin of counts; a user's is floor(${BINS_PER_OCTAVE} * log2(throughput))`,
      ],
      counts: ["DOUBLE[]", "Users per bin; those with no throughput are in none"],
    },
  },
  user_results: {
    meaning: "A row per measured user served in a slot, for the drops that output.users keeps",
    columns: {
      ...DROP,
      slot: ["INTEGER", "The slot within its drop, from 0"],
      ...USER,
      partner: ["INTEGER", "The station paired with it; NULL if it serves alone"],
      ...PLACE,
      ...IS_EDGE,
      candidates: ["INTEGER", "How many users this one was picked from"],
      time_share: ["DOUBLE", "The slot's share of the drop's time"],
      sinr: ["FLOAT", "Linear, not dB"],
      rate: ["FLOAT", "In the slot, bit/s/Hz"],
    },
  },
  user_totals: {
    meaning:
      "A row per measured user of a long-run drop, served or not, for the drops that output.users keeps",
    columns: {
      ...DROP,
      ...USER,
      ...PLACE,
      ...IS_EDGE,
      time_share: ["DOUBLE", "The share of the time in which it was served"],
      throughput: ["DOUBLE", "Sum of time_share * rate over its slots, bit/s/Hz"],
    },
  },
  plans: {
    meaning: "Each distinct topology with its colouring, stored once however many replicates use it",
    columns: {
      ...PLAN,
      window_xy: ["DOUBLE[]", "The window's corners, counter-clockwise: x0, y0, x1, y1, ..., m"],
      margin: ["DOUBLE", "Users this far inside the window are measured, m"],
      wrap_around: ["BOOLEAN", "True if the window is a torus"],
      max_range: ["DOUBLE", "A station's reach, m; NULL for no bound"],
      patterns: ["INTEGER", "L, the patterns of the colouring"],
    },
  },
  plan_stations: {
    meaning: "The stations of each plan",
    columns: {
      ...PLAN,
      station: ["INTEGER", "The station, from 0"],
      ...PLACE,
      site_id: ["VARCHAR", "Its id in the site file"],
      lat: ["DOUBLE", "Latitude in degrees, where the site file has it"],
      lon: ["DOUBLE", "Longitude in degrees, where the site file has it"],
    },
  },
  plan_pairs: {
    meaning: "The pairs of stations that share a region, in each plan",
    columns: {
      ...PLAN,
      ...PAIR,
      area_m2: ["DOUBLE", "The area of the pair's region, m²"],
      kept: ["BOOLEAN", "False if edge cutting removed the pair"],
      pattern: ["INTEGER", "Its pattern under coloring, from 0; NULL if it is not served"],
    },
  },
  plan_frames: {
    meaning: "The timetable of balanced on each plan",
    columns: {
      ...PLAN,
      frame: ["INTEGER", "The parameter frame that it was built for"],
      pattern: ["INTEGER", "The pattern, from 0"],
      station_a: PAIR.station_a,
      station_b: ["INTEGER", "The pair's higher station; NULL if station_a serves alone"],
    },
  },
  validation_checks: {
    meaning: "The checks of the last chromacell validate; each reads: measured, relation, expected",
    columns: {
      check_index: ["INTEGER", "Its place in the list, from 0"],
      seed: ["BIGINT", "The seed of the simulation"],
      name: ["VARCHAR", "What is checked"],
      source: ["VARCHAR", "Where the expected value comes from"],
      relation: ["VARCHAR", "=, >= or <="],
      expected: ["DOUBLE", "The value or bound that the source gives"],
      measured: ["DOUBLE", "The simulator's value"],
      measured_ci: ["DOUBLE", "Half its 95% interval; 0 if it is exact"],
      tolerance: ["DOUBLE", "How far the relation may be missed"],
      passed: ["BOOLEAN", "The verdict"],
      chromacell_version: ["VARCHAR", "The release that was checked"],
    },
  },
  validation_curves: {
    meaning: "Simulation against theory for one fixed user, from the last chromacell validate",
    columns: {
      figure: ["VARCHAR", "coverage, or rate for the ergodic rate in bit/s/Hz"],
      antennas: ["INTEGER", "N"],
      users_per_slot: ["INTEGER", "K"],
      x: ["DOUBLE", "For coverage the threshold, bit/s/Hz; for rate the SNR, dB"],
      simulated: ["DOUBLE", "The simulator's value"],
      simulated_ci: ["DOUBLE", "Half its 95% interval"],
      exact: ["DOUBLE", "Theorem 2 for coverage, Theorem 3 for rate"],
      approximation: ["DOUBLE", "Corollary 1 for coverage, the lower bound of Theorem 4 for rate"],
    },
  },
};
