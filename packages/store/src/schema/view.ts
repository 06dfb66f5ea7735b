export interface View {
  readonly meaning: string;
  readonly sql: string;
  /** Each column's meaning. Those that come from `points` are explained there. */
  readonly columns: Readonly<Record<string, string>>;
}

interface Figures {
  readonly meaning: string;
  /** A query that gives `point_id` and the columns below. */
  readonly sql: string;
  readonly keys: Readonly<Record<string, string>>;
  /** Figures in bit/s/Hz, each with a `_ci`. They are given in Mbit/s too. */
  readonly rates?: Readonly<Record<string, string>>;
  /** Other figures with a `_ci`. */
  readonly estimates?: Readonly<Record<string, string>>;
  readonly counts?: Readonly<Record<string, string>>;
}

/** A view of figures beside their point's parameters. */
export function pointView({ meaning, sql, keys, rates = {}, estimates = {}, counts = {} }: Figures): View {
  type Column = [name: string, meaning: string, value: string];
  const plain = ([name, text]: [string, string]): Column => [name, text, `f.${name}`];
  const withInterval = (name: string, text: string, source = name, scale = ""): Column[] => [
    [name, text, `f.${source}${scale}`],
    [`${name}_ci`, `Half the 95% interval of ${name}`, `f.${source}_ci${scale}`],
  ];
  const columns = [
    ...Object.entries(keys).map(plain),
    ...Object.entries(rates).flatMap(([name, text]) => withInterval(name, `${text}, bit/s/Hz`)),
    ...Object.entries(estimates).flatMap(([name, text]) => withInterval(name, text)),
    ...Object.entries(counts).map(plain),
    ...Object.keys(rates).flatMap((name) =>
      withInterval(
        `${name}_mbps`,
        `${name} in Mbit/s, where the point has a bandwidth`,
        name,
        " * p.bandwidth_mhz",
      ),
    ),
  ];
  return {
    meaning,
    sql: `SELECT p.*, ${columns.map(([name, , value]) => `${value} AS ${name}`).join(", ")}
      FROM points p JOIN (${sql}) f USING (point_id)`,
    columns: Object.fromEntries(columns.map(([name, text]) => [name, text])),
  };
}

export const SCHEME_KEYS: Figures["keys"] = {
  scheme: "The scheme's name",
  replicates: "The replicates behind the figures",
};

/** The select list for the mean of a column, and its interval. */
export const mean = (name: string): string => `mean_of(${name}) AS ${name}, mean_ci(${name}) AS ${name}_ci`;

/** The select list for a ratio of sums, and its interval. */
export const ratio = (name: string, top: string, bottom: string): string =>
  `ratio_of(${top}, ${bottom}) AS ${name}, ratio_ci(${top}, ${bottom}) AS ${name}_ci`;
