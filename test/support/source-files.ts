import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface SourceFile {
  readonly file: string;
  readonly code: string;
}

/** The TypeScript and JavaScript files below those of a folder's parts that it has. */
export function sourceFiles(folder: string, parts: readonly string[]): SourceFile[] {
  return readdirSync(folder)
    .filter((part) => parts.includes(part))
    .flatMap((part) =>
      /\.[jt]s$/.test(part)
        ? [join(folder, part)]
        : readdirSync(join(folder, part), { recursive: true }).map((file) => join(folder, part, `${file}`)),
    )
    .filter((file) => /\.[cm]?[jt]s$/.test(file))
    .map((file) => ({ file, code: readFileSync(file, "utf8") }));
}

/** What some code imports or re-exports, types and dynamic imports included. */
export function importsIn(code: string): string[] {
  const statement = /(?:^(?:import|export)\b[^;"]*?\bfrom |^import |\bimport\()"([^"]+)"/gm;
  return [...code.matchAll(statement)].map((match) => match[1]);
}

export const packageOf = (specifier: string): string => /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? "";
