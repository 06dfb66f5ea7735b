// Results are opened read-only, but DuckDB still lets SQL write over any path, theirs included.
import { existsSync, readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { InputError } from "@chromacell/text";
import { hasDuckDbHeader } from "../file/duckdb-header.ts";
import { CATALOG_NAME, locate, type ResultFile, realPath } from "../file/locate.ts";

/** One token of SQL: a comment, a quoted text or name, a word, or any other character. */
const TOKEN =
  /--[^\n]*|\/\*[\s\S]*?\*\/|(\$\w*\$)[\s\S]*?\1|'(?:[^']|'')*'|"(?:[^"]|"")*"|[\p{L}\p{N}_.]+|\S/gu;

interface Write {
  readonly verb: "COPY" | "ATTACH" | "EXPORT";
  /** Undefined if the SQL works the path out as it runs. */
  readonly path?: string;
  readonly emptiesFolder: boolean;
  readonly isReadOnly?: boolean;
}

/** The text of a token without its quotes. It is undefined unless the token is quoted or a bare word. */
function textOf(token: string | undefined): string | undefined {
  const [, quote] = /^(\$\w*\$|['"])/.exec(token ?? "") ?? [];
  if (!token || !quote)
    return token && /^[\p{L}\p{N}_.]+$/u.test(token) && token.length > 1 ? token : undefined;
  const inner = token.slice(quote.length, -quote.length);
  return quote.length === 1 ? inner.replaceAll(quote + quote, quote) : inner;
}

/** What one statement would write to or attach, if anything. */
function writeOf(tokens: readonly string[]): Write | undefined {
  const words = tokens.map((token) => token.toUpperCase());
  const start = words.findIndex((word) => !["EXPLAIN", "ANALYZE", "ANALYSE"].includes(word));
  const verb = words[start === -1 ? 0 : words[start] === "PREPARE" ? words.indexOf("AS") + 1 : start];
  const emptiesFolder = words.includes("OVERWRITE");
  if (verb === "COPY") {
    let depth = 0;
    const to = words.findIndex((word) => {
      depth += Number(word === "(") - Number(word === ")");
      return depth === 0 && word === "TO";
    });
    return to < 0 ? undefined : { verb, path: textOf(tokens[to + 1]), emptiesFolder };
  }
  const path = textOf(tokens.find((token) => /^['$]/.test(token)));
  if (verb === "EXPORT") return { verb, path, emptiesFolder };
  // Beside a read-only database, another is attached read-only unless the SQL says otherwise.
  const options = words.slice(words.indexOf("(")).join(" ");
  const isWritable = words.includes("(") && /READ_?WRITE|READ_?ONLY '?(F|FALSE|0)\b/.test(options);
  return verb === "ATTACH" ? { verb, path, emptiesFolder, isReadOnly: !isWritable } : undefined;
}

function writesIn(sql: string): Write[] {
  const statements: string[][] = [[]];
  for (const [token] of sql.matchAll(TOKEN)) {
    if (token === ";") statements.push([]);
    else if (!/^(--|\/\*)/.test(token)) statements[statements.length - 1].push(token);
  }
  return statements.flatMap((tokens) => writeOf(tokens) ?? []);
}

function isDatabase(path: string, own: ResultFile): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) return false;
  // Our own file must not be opened, since closing it would drop this process's lock.
  const opened = statSync(own.path, { throwIfNoEntry: false });
  if (stats.dev === opened?.dev && stats.ino === opened.ino) return true;
  return hasDuckDbHeader(path);
}

function isInResultFolder(path: string): boolean {
  if (locate(join(path, CATALOG_NAME)).folder) return true;
  return dirname(path) !== path && isInResultFolder(dirname(path));
}

function holdsDatabase(path: string, own: ResultFile): boolean {
  if (!existsSync(path) || !statSync(path).isDirectory()) return false;
  return readdirSync(path, { recursive: true }).some((name) => isDatabase(join(path, String(name)), own));
}

/** Refuses SQL that would write over a DuckDB database, its log, or anything in a result folder, or that would mix two folders. */
export function checkWrites(sql: string, own: ResultFile): void {
  if (!/\b(COPY|ATTACH|EXPORT)\b/i.test(sql)) return;
  for (const { verb, path: given, emptiesFolder, isReadOnly } of writesIn(sql)) {
    if (given === undefined)
      throw new InputError(
        `${verb} needs its path as plain text, such as 'out.csv', so that it can be checked.`,
      );
    if (given.startsWith(":memory:")) continue;
    const path = realPath(
      given.replace(/^(duckdb:)?(file:\/*(?=\/))?/i, "").replace(/^~(?=$|[/\\])/, homedir()),
    );
    // The parts that views read are set for the whole connection, so the other folder's views would get this one's.
    if (verb === "ATTACH" && own.folder && locate(path).folder)
      throw new InputError(
        `${given}: one result folder cannot be attached to another. Join the two with chromacell merge, ` +
          "or attach a file that export --format duckdb has made of it.",
      );
    if (isReadOnly) continue;
    const isAtRisk =
      isDatabase(path.replace(/\.wal(\.\w+)?$/, ""), own) ||
      isInResultFolder(path) ||
      (emptiesFolder && holdsDatabase(path, own));
    if (!isAtRisk) continue;
    const mend = verb === "ATTACH" ? "Attach it with (READ_ONLY)." : "Write to another path.";
    throw new InputError(
      `${given}: this ${verb} would write over stored results, so nothing was run. ${mend}`,
    );
  }
}
