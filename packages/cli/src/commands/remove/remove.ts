import { createInterface } from "node:readline/promises";
import { planRemoval, type Removal, removeResults } from "@chromacell/store/remove";
import { count, formatTable, InputError, plural, printable, size } from "@chromacell/text";

export interface RemoveFlags {
  readonly where?: string;
  readonly scheme?: readonly string[];
  readonly rows?: boolean;
  readonly yes?: boolean;
}

function describe({ pointIds, allPoints, sharedPoints, byScheme, schemes, rowsOnly }: Removal): string {
  const what = rowsOnly ? "the per-user rows at " : schemes ? "these results at " : "";
  const header = ["scheme", "points", ...(rowsOnly ? [] : ["replicates"]), "per-user rows"];
  const lines = byScheme.map(({ scheme, points, replicates, rows }) => [
    scheme,
    ...[points, ...(rowsOnly ? [] : [replicates]), rows].map(count),
  ]);
  const shared =
    sharedPoints > 0 ? ` What other campaigns need at ${count(sharedPoints)} of them stays.` : "";
  return `This removes ${what}${count(pointIds.length)} of ${plural(allPoints, "point")}.${shared}\n\n${formatTable(header, lines)}\n`;
}

function isEmpty({ pointIds, byScheme, schemes, rowsOnly }: Removal): boolean {
  if (rowsOnly) return byScheme.every(({ rows }) => rows === 0);
  return schemes ? byScheme.length === 0 : pointIds.length === 0;
}

async function isAgreed(): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stderr.isTTY)
    throw new InputError("Nothing was removed. Add --yes to remove it.");
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question("Remove them? This cannot be undone. [y/N] ").catch(() => "");
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

export async function remove(name: string, { where, scheme, rows, yes }: RemoveFlags): Promise<void> {
  if (where === undefined && !scheme && !rows)
    throw new InputError("Say what to remove, with --where, --scheme or --rows.");
  const removal = await planRemoval(name, { where, schemes: scheme, rowsOnly: rows });
  if (isEmpty(removal)) return console.log("Nothing matches, so nothing was removed.");
  console.log(describe(removal));
  if (!yes && !(await isAgreed())) return console.log("Nothing was removed.");
  const { before, after, unfreed } = await removeResults(name, removal);
  console.log(`Removed. ${printable(name)} went from ${size(before)} to ${size(after)}.`);
  if (unfreed)
    throw new Error(
      `The results are removed, but not all of their space could be given back (${unfreed}). Later runs reuse it. ` +
        "For a small copy on another disk, use export --format duckdb.",
    );
}
