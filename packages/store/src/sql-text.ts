/** Text as a SQL string, for the statements that take no parameters. */
export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A relation over a parameter that holds a JSON array of objects, with these columns and types. */
export function jsonRows(parameter: string, columns: Record<string, string>): string {
  return `(SELECT unnest(from_json(${parameter}, '${JSON.stringify([columns])}'), max_depth := 2))`;
}
