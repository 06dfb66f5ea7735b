import { type Key, sectionOf } from "./key.ts";
import { CASE_KEY, KEYS } from "./keys.ts";
import { OPTIONS_KEY } from "./option-keys.ts";
import type { SqlType } from "./value-types.ts";

export { optionsOfPoint } from "./option-keys.ts";

/** A parameter's column in the view `points`. */
interface PointColumn {
  readonly name: string;
  readonly type: SqlType;
  readonly meaning: string;
  /** Empty for a count, a ratio or a word. */
  readonly unit: string;
  /** The campaign key that sets it. */
  readonly key: string;
  /** That key's default, unless it depends on other keys. */
  readonly fixedDefault?: number | string | boolean;
}

/** The options of a file are too many for a column each, so they share one, which follows the file's own. */
const OPTION_COLUMNS: Readonly<Record<string, readonly [name: string, meaning: string]>> = {
  "layout.file": ["sites_options", "Filters and options of the site file"],
  "users.file": ["users_options", "Filters and options of the users' file"],
  "patterns.neighbors": ["neighbors_options", "Options of the table of neighbours"],
};

/** The column of a key that is part of a point. */
export function columnOf(key: Key): string {
  const file = Object.keys(OPTION_COLUMNS).find((path) => sectionOf(path) === sectionOf(key.path));
  return (key.column ?? OPTION_COLUMNS[file ?? ""])[0];
}

function columnsOf({ path, column, type, default: preset }: Key): PointColumn[] {
  if (!column) return [];
  const [name, meaning, unit = ""] = column;
  const own = {
    name,
    type: type.sql,
    meaning,
    unit,
    key: path,
    fixedDefault: typeof preset === "object" ? undefined : preset,
  };
  const options = OPTION_COLUMNS[path];
  return options ? [own, { ...own, name: options[0], meaning: options[1] }] : [own];
}

/** The parameter columns of the view `points`, in order. No name is a reserved word of SQL. */
export const POINT_COLUMNS: readonly PointColumn[] = [CASE_KEY, ...KEYS, OPTIONS_KEY].flatMap(columnsOf);
