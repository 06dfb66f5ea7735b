import { rmSync } from "node:fs";
import { join } from "node:path";
import { plural } from "@chromacell/text";
import { jsonRows } from "../sql-text.ts";
import { StoreError } from "../store-error.ts";
import type { Transact } from "../types.ts";
import { type Batch, type Part, readBatches, readParts, readReceipt } from "./batches.ts";
import { checkPart, listFaults, unlistedParts } from "./check-parts.ts";
import { ADDS_ROWS } from "./edit-batches.ts";
import { moveInto } from "./folder-files.ts";
import type { FolderWriter } from "./folder-writer.ts";
import { receiptPath, receiptsOnDisk, SET_ASIDE } from "./layout.ts";
import { takeBack } from "./take-back.ts";

// A batch that added rows to a lost one's replicates goes too, or those rows would be stored twice.
const WITH_DEPENDANTS = `
  WITH RECURSIVE lost(batch) AS (
    SELECT unnest($1::JSON::INTEGER[])
    UNION
    SELECT later.batch FROM lost JOIN batch_spans base USING (batch) JOIN batch_spans later ON ${ADDS_ROWS})
  SELECT batch FROM lost`;

/** Checks every listed part, and gives those that are missing or damaged. */
async function findFaults({ name, folder, connection }: FolderWriter): Promise<(Part & { fault: string })[]> {
  const faults = [];
  const touched = [];
  for (const part of await readParts(connection)) {
    const finding = await checkPart(folder, part, "quick");
    if ("fault" in finding) faults.push({ ...part, ...finding });
    else if (finding.modifiedMs !== part.modified_ms)
      touched.push({ path: part.path, at: finding.modifiedMs });
  }
  const unread = faults.filter(({ isLost }) => !isLost);
  if (unread.length > 0)
    throw new StoreError("other", `${name}: ${listFaults(unread)}. Mend that, and run again.`);
  // After a copy the times differ. Noting them saves each reader from hashing every part again.
  if (touched.length > 0)
    await connection.run(
      `UPDATE parts SET modified_ms = t."at" FROM ${jsonRows("$1", { path: "VARCHAR", at: "DOUBLE" })} t WHERE parts.path = t.path`,
      [JSON.stringify(touched)],
    );
  return faults;
}

/** Takes the faulty batches out of the catalogue, and then lists all that is sound on disk. Gives what to tell the user. */
async function relist(writer: FolderWriter): Promise<string[]> {
  const { name, folder, connection } = writer;
  const faults = await findFaults(writer);
  let lost: Batch[] = [];
  if (faults.length > 0) {
    const found = await connection.runAndReadAll(WITH_DEPENDANTS, [
      JSON.stringify(faults.map(({ batch }) => batch)),
    ]);
    const numbers = found.getColumns()[0].map(Number);
    lost = await readBatches(connection, numbers);
    await writer.unlist(numbers);
  }
  const unlisted = new Set((await unlistedParts(connection, folder)).map(({ batch }) => batch));
  const receipts = [...unlisted].flatMap((batch) => readReceipt(folder, batch) ?? []);
  const taken = await takeBack(writer, [...receipts, ...lost]);
  // What came back may be another campaign's, so the next one is entered anew, and a stop of it keeps them.
  if (taken > 0) await connection.run("UPDATE campaigns SET content_hash = NULL");
  return [
    faults.length > 0 &&
      `${name}: ${listFaults(faults)}. What this campaign needs of that work is computed again. ` +
        "The view progress shows what other campaigns in the folder now lack.",
    taken > 0 &&
      `${name}: its catalogue had lost the results of ${plural(taken, "batch", "batches")}, which are taken back. ` +
        "If it has lost their campaign too, the views show them once that is run again.",
  ].filter((warning) => warning !== false);
}

/** Moves the parts that are not listed out of every reader's way, with their receipts. Gives what to tell the user. */
async function setAside({ name, folder, connection }: FolderWriter): Promise<string[]> {
  const place = `${SET_ASIDE}/${new Date().toISOString().replaceAll(":", "")}`;
  const parts = await unlistedParts(connection, folder);
  const moved = new Set(parts.map(({ batch }) => batch));
  const listed = new Set(
    (await connection.runAndReadAll("SELECT DISTINCT batch FROM parts")).getColumns()[0],
  );
  for (const { path } of parts) moveInto(folder, `${place}/${path}`, join(folder, path));
  for (const { batch, path } of receiptsOnDisk(folder).filter(({ batch }) => !listed.has(batch)))
    if (moved.has(batch)) moveInto(folder, `${place}/${receiptPath(batch)}`, join(folder, path));
    else rmSync(join(folder, path));
  if (parts.length === 0) return [];
  return [
    `${name}: ${plural(parts.length, "part")} could not be counted, and went to ${place}. ` +
      "Nothing reads that folder, and you may delete it.",
  ];
}

/** Makes a folder's catalogue and its parts agree, and deletes no part. Gives what to tell the user. */
export async function repairFolder(writer: FolderWriter, transact: Transact): Promise<string[]> {
  return [...(await transact(() => relist(writer))), ...(await setAside(writer))];
}
