export interface View {
  readonly meaning: string;
  readonly sql: string;
  /** Each column's meaning. Those that come from `points` are explained there. */
  readonly columns: Readonly<Record<string, string>>;
}

/** A column's meaning, and its SQL where that is not the column of the same name in `f`. */
type Column = string | readonly [meaning: string, value: string];

/** The same for a figure with an interval. */
export type Figure = string | readonly [meaning: string, value: string, interval: string];

interface PointView {
  readonly meaning: string;
  /** A query for the rows of one point, `p`. It reads each table through `ofPoint`, and its answer is `f`. */
  readonly sql: string;
  /** The condition under which a superseded point keeps a row. */
  readonly keepsSuperseded?: string;
  /** The parameters whose names its own columns take. */
  readonly replaces?: readonly string[];
  readonly keys: Readonly<Record<string, Column>>;
  /** Figures in bit/s/Hz, each with a `_ci`. They are given in Mbit/s too. */
  readonly rates?: Readonly<Record<string, Figure>>;
  /** Other figures with a `_ci`. */
  readonly estimates?: Readonly<Record<string, Figure>>;
  readonly counts?: Readonly<Record<string, Column>>;
  /** Columns that came after the first release. They stand last, so that the others keep their positions. */
  readonly added?: Pick<PointView, "rates" | "estimates" | "counts">;
}

type Selected = readonly [name: string, meaning: string, value: string];

function plain([name, column]: [string, Column]): Selected {
  return typeof column === "string" ? [name, column, `f.${name}`] : [name, ...column];
}

function withInterval([name, figure]: [string, Figure], unit: "" | "bit/s/Hz" | "Mbit/s"): Selected[] {
  const [meaning, value, interval] =
    typeof figure === "string" ? [figure, `f.${name}`, `f.${name}_ci`] : figure;
  const [title, text, scale] =
    unit === "Mbit/s"
      ? [`${name}_mbps`, `${name} in Mbit/s, where the point has a bandwidth`, " * p.bandwidth_mhz"]
      : [name, unit ? `${meaning}, ${unit}` : meaning, ""];
  return [
    [title, text, `(${value})${scale}`],
    [`${title}_ci`, `Half the 95% interval of ${title}`, `(${interval})${scale}`],
  ];
}

function figuresOf({ rates = {}, estimates = {}, counts = {} }: PointView["added"] = {}): Selected[] {
  return [
    ...Object.entries(rates).flatMap((rate) => withInterval(rate, "bit/s/Hz")),
    ...Object.entries(estimates).flatMap((estimate) => withInterval(estimate, "")),
    ...Object.entries(counts).map(plain),
    ...Object.entries(rates).flatMap((rate) => withInterval(rate, "Mbit/s")),
  ];
}

/**
 * A view of figures beside their point's parameters. The join is lateral so that a filter on any parameter
 * chooses the points first: after a plain join, DuckDB would compute every point and then discard most.
 */
export function pointView(view: PointView): View {
  const columns = [...Object.entries(view.keys).map(plain), ...figuresOf(view), ...figuresOf(view.added)];
  return {
    meaning: view.meaning,
    sql: `SELECT p.* EXCLUDE (${["superseded_by", "superseded_for", ...(view.replaces ?? [])].join(", ")}), ${columns.map(([name, , value]) => `${value} AS ${name}`).join(", ")}
      FROM all_points p, LATERAL (${view.sql}) f WHERE p.superseded_by IS NULL OR ${view.keepsSuperseded ?? false}`,
    columns: Object.fromEntries(columns.map(([name, meaning]) => [name, meaning])),
  };
}

/**
 * The rows of a table that belong to the point of a `pointView`. The `concat` changes no id. Without it, DuckDB
 * would keep this condition at only one of the places where a view reads a table, and read all points at the others.
 */
export const ofPoint = (table: string): string => `(FROM ${table} t WHERE t.point_id = concat(p.point_id))`;

export const SCHEME_KEYS: Readonly<Record<"scheme" | "replicates", string>> = {
  scheme: "The scheme's name",
  replicates: "The replicates behind the figures",
};
