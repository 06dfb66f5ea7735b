import { POINT_COLUMNS } from "@chromacell/campaign/columns";
import { RESULT_TABLES } from "@chromacell/tables";

export interface Table {
  readonly meaning: string;
  readonly columns: Readonly<Record<string, readonly [type: string, meaning: string, ...unknown[]]>>;
}

const POINT = { point_id: ["VARCHAR", "The point, as in the view points"] } as const;
const LABELS = { labels_id: ["VARCHAR", "A hash of a site file's labels"] } as const;
const REVISION = { revision: ["INTEGER", "The row of campaigns"] } as const;
const SCHEME = { ...POINT, scheme: ["VARCHAR", "The scheme's name"] } as const;

/** The tables that a run fills itself. A result file and a folder's catalogue both have them. */
export const CATALOG_TABLES: Readonly<Record<string, Table>> = {
  chromacell_commits: {
    meaning: "A chain of the transactions, which shows a log that belongs to another copy",
    columns: {
      serial: ["BIGINT", "Counts from 1"],
      token: ["VARCHAR", "Random"],
      previous: ["VARCHAR", "The token of the transaction before"],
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
      files_hash: ["VARCHAR", "A hash of what the point read from its files"],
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
  point_labels: {
    meaning: "Which labels the stations of each point from a site file have",
    columns: { ...POINT, ...LABELS },
  },
  site_labels: {
    meaning: "What site files call their stations. Labels are no part of a point's id, so a run renews them",
    columns: {
      ...LABELS,
      station: ["INTEGER", "The station, from 0"],
      site_id: ["VARCHAR", "Its id in the site file"],
      lat: ["DOUBLE", "Latitude in degrees, where the site file has it"],
      lon: ["DOUBLE", "Longitude in degrees, where the site file has it"],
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
  validation_calibration: {
    meaning: "Simulation against the companies of 3GPP's calibration, from the last chromacell validate",
    columns: {
      scenario: ["VARCHAR", "uma or umi"],
      carrier_ghz: ["DOUBLE", "The carrier frequency, GHz"],
      quantity: [
        "VARCHAR",
        "coupling_loss_db, geometry_sir_db or geometry_sinr_db; or config1_ or config2_ and a quantity of the full calibration. Its name ends with its unit",
      ],
      percentile: ["INTEGER", "The percentile over all users"],
      simulated: ["DOUBLE", "The simulator's value"],
      median: ["DOUBLE", "The median of the companies' values, or in the full calibration their mean"],
      least: ["DOUBLE", "The least of their values, if it is known"],
      most: ["DOUBLE", "The greatest of their values, if it is known"],
    },
  },
  validation_curves: {
    meaning: "Simulation against theory, from the last chromacell validate",
    columns: {
      figure: [
        "VARCHAR",
        "coverage or rate for a fixed user; poisson-alone or poisson-paired for the typical user's coverage",
      ],
      antennas: ["INTEGER", "N"],
      users_per_slot: ["INTEGER", "K"],
      x: ["DOUBLE", "For rate the SNR, dB; else the threshold, bit/s/Hz"],
      simulated: ["DOUBLE", "The simulator's value"],
      simulated_ci: ["DOUBLE", "Half its 95% interval"],
      exact: ["DOUBLE", "Theorem 2 for coverage, Theorem 3 for rate; else Poisson theory"],
      approximation: ["DOUBLE", "Corollary 1 for coverage, the lower bound of Theorem 4 for rate"],
    },
  },
};

/** The one row that marks a database as ours. */
export function markerTable(meaning: string): Table {
  return {
    meaning,
    columns: {
      format_version: ["INTEGER", "Releases that know this format or a later one can open it"],
      schema_hash: ["VARCHAR", "Tells whether the tables and views are this release's"],
    },
  };
}

/** Every table of a result file. A release may add tables and columns; a writer adds them to files that lack them. */
export const TABLES: Readonly<Record<string, Table>> = {
  chromacell_format: markerTable("Marks the file as Chromacell's, and gives its format"),
  ...CATALOG_TABLES,
  ...RESULT_TABLES,
};
