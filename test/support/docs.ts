import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./cli.ts";

export interface Block {
  /** Its page and line. */
  readonly place: string;
  readonly code: string;
}

export const PAGES: readonly string[] = ["", "docs/"].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((file) => file.endsWith(".md"))
    .map((file) => folder + file),
);

export const readPage = (page: string): string => readFileSync(join(ROOT, page), "utf8");

/** The manual's fenced blocks that are marked with this language and nothing else. */
export function blocksOf(language: string, pages: readonly string[] = PAGES): Block[] {
  return pages.flatMap((page) => {
    const text = readPage(page);
    return [...text.matchAll(/^( *)```(.*)\n([\s\S]*?)^ *```$/gm)]
      .filter((match) => match[2] === language)
      .map(({ 1: indent, 3: code, index }) => ({
        place: `${page}:${text.slice(0, index).split("\n").length}`,
        code: code.replace(new RegExp(`^${indent}`, "gm"), ""),
      }));
  });
}

/** The arguments of each `chromacell` command in the manual's shell blocks. */
export function commandLines(): { place: string; args: string[] }[] {
  const command =
    /^(?:\$ )?(?:\w+=\S+ )*(?:npx |node bin\/)?chromacell(?:\.js)? ((?:"[^"]*"|'[^']*'|[^\n#|>&;"'])+)/gm;
  return blocksOf("sh").flatMap(({ place, code }) =>
    [...code.replaceAll("\\\n", " ").matchAll(command)].map(([, line]) => ({
      place,
      args: [...line.matchAll(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g)].map(([word]) =>
        word.replace(/^(["'])(.*)\1$/s, "$2"),
      ),
    })),
  );
}
