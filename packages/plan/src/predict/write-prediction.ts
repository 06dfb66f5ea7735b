import { mkdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { csvLines, InputError, messageOf, printable } from "@chromacell/text";
import { indexAmong } from "../files/write-plan.ts";
import type { Prediction, PredictOptions } from "./types.ts";

const ROWS_AT_ONCE = 5000;

export const inputsOf = (sites: string, options: PredictOptions): string[] =>
  [sites, options.transmitters, options.at, options.measured, options.antennaPattern].filter(
    (file) => file !== undefined,
  );

/** Refuses a path that cannot take the table, or at which it would replace an input. */
export async function checkOutput(file: string, inputs: readonly string[]): Promise<void> {
  const old = await stat(file).catch(() => undefined);
  const refuse = (cause: string): InputError =>
    new InputError(`${printable(JSON.stringify(file))} ${cause}. Choose another name for the table.`);
  if (file === "" || old?.isFile() === false) throw refuse("is not a file");
  if (old && (await indexAmong(inputs, old)) >= 0) throw refuse("is an input, and would be replaced");
  if (/\.(xlsx?|json|geojson|parquet|km[lz])$/i.test(file))
    throw refuse("would hold CSV under another format's extension");
}

function* chunksOf({ columns, rows }: Pick<Prediction, "columns" | "rows">): Generator<string> {
  yield csvLines([columns]);
  for (let first = 0; first < rows.length; first += ROWS_AT_ONCE)
    yield csvLines(rows.slice(first, first + ROWS_AT_ONCE));
}

export async function writePrediction(
  table: Pick<Prediction, "columns" | "rows">,
  file: string,
  inputs: readonly string[],
): Promise<void> {
  await checkOutput(file, inputs);
  const draft = join(dirname(file), `.${basename(file)}.${process.pid}.part`);
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(draft, chunksOf(table));
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new InputError(
      `${printable(file)} cannot be written: ${printable(messageOf(error))}. Choose another place.`,
    );
  }
}
