import { createWriteStream, type Stats } from "node:fs";
import { mkdir, rename, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError, messageOf, printable } from "@chromacell/text";
import { planHtml } from "./page/plan-html.ts";
import { regionsGeojson } from "./regions-geojson.ts";
import { pairsCsv, stationsCsv } from "./tables.ts";
import type { SitePlan } from "./types.ts";

const FILES = {
  "pairs.csv": pairsCsv,
  "stations.csv": stationsCsv,
  "regions.geojson": regionsGeojson,
  "plan.html": planHtml,
};

function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < 1 << 16) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

const statOf = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

/** Refuses a folder that cannot take a plan's files, or in which they would replace the site file. */
export async function checkFolder(file: string, folder: string): Promise<void> {
  const refuse = (cause: string): InputError =>
    new InputError(`${printable(cause)}. Choose another folder for the plan.`);
  if (folder === "") throw refuse("The folder's name is empty");
  if ((await statOf(folder))?.isDirectory() === false) throw refuse(`${folder} is a file`);
  const input = await statOf(file);
  for (const path of Object.keys(FILES).map((name) => join(folder, name))) {
    const old = await statOf(path);
    if (old?.isDirectory()) throw refuse(`${path} is a folder`);
    if (old && old.dev === input?.dev && old.ino === input.ino)
      throw refuse(`${path} is the site file, and would be replaced`);
  }
}

/** Streams the plan's four files into a folder, and gives their paths. Older ones are replaced once all are whole. */
export async function writePlan(sitePlan: SitePlan, folder: string): Promise<string[]> {
  await checkFolder(sitePlan.file, folder);
  await mkdir(folder, { recursive: true }).catch((error) => {
    throw new InputError(
      `${printable(folder)} cannot be made: ${printable(messageOf(error))}. Choose another folder.`,
    );
  });
  const files = Object.entries(FILES).map(([name, content]) => ({
    path: join(folder, name),
    draft: join(folder, `.${name}.${process.pid}.part`),
    content,
  }));
  try {
    for (const { draft, content } of files)
      await pipeline(inChunks(content(sitePlan)), createWriteStream(draft));
    for (const { draft, path } of files) await rename(draft, path);
  } finally {
    for (const { draft } of files) await rm(draft, { force: true });
  }
  return files.map(({ path }) => path);
}
