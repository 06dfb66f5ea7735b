import { readdirSync, readFileSync } from "node:fs";

// The bundle's files are all in dist/, beside examples/.
const FOLDER = new URL("../examples/", import.meta.url);

export const readExample = (file: string): Buffer => readFileSync(new URL(file, FOLDER));

export function exampleNames(): string[] {
  return readdirSync(FOLDER)
    .flatMap((file) => file.match(/^(.+)\.yaml$/)?.[1] ?? [])
    .sort();
}

/** An example describes itself in the comment on its first line. */
export function describeExample(name: string): string {
  return (
    readExample(`${name}.yaml`)
      .toString()
      .match(/^#\s*(.*)/)?.[1] ?? ""
  );
}

/** The data files and modules that an example names, in a key or in a comment. */
export function companionsOf(name: string): string[] {
  const words = new Set(
    readExample(`${name}.yaml`)
      .toString()
      .match(/[\w-]+\.\w+/g),
  );
  return readdirSync(FOLDER).filter((file) => words.has(file) && !file.endsWith(".yaml"));
}
