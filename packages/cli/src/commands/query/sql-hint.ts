/** A hint for a common mistake that DuckDB's message does not explain, if the SQL shows one. */
export function sqlHint(sql: string, message: string): string | undefined {
  const text = sql.trim();
  const isUnparsed = message.startsWith("Parser Error");
  if (isUnparsed && /^\S+\.sql$/i.test(text)) return `To run a file, give - in place of the SQL: - < ${text}`;
  if (isUnparsed && /^\w+$/.test(text)) return `To see a table or view, write "FROM ${text}".`;
  const [, name] = message.match(/Referenced column "([^"]+)" not found/) ?? [];
  return name && text.includes(`"${name}"`)
    ? `Double quotes name a column. For text, write '${name}'.`
    : undefined;
}
