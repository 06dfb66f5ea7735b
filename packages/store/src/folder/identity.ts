import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@chromacell/text";
import type { DuckDBConnection } from "@duckdb/node-api";
import { attempt } from "../file/attempt.ts";
import { realPath } from "../file/locate.ts";
import { writeInto } from "./folder-files.ts";
import { IDENTITY_PREFIX, linkedTables } from "./layout.ts";

/** Each writer gives its folder a new identity, so a copy has the original's only while it has the same parts. */
export async function renewIdentity(connection: DuckDBConnection, folder: string): Promise<void> {
  const name = IDENTITY_PREFIX + randomBytes(8).toString("hex");
  writeInto(folder, name, "");
  await connection.run(
    `BEGIN; DELETE FROM folder_identity; INSERT INTO folder_identity VALUES ('${name}'); COMMIT`,
  );
  for (const other of readdirSync(folder))
    if (other.startsWith(IDENTITY_PREFIX) && other !== name) rmSync(join(folder, other), { force: true });
}

/** A copy of a folder keeps its links, and so shares those parts. Only the folder that a link's target names may write. */
export function claimLinkedTables(name: string, folder: string): void {
  for (const { table, place } of linkedTables(folder)) {
    const owner = attempt(() => readFileSync(join(place, ".owner"), "utf8"));
    if (owner && realPath(owner) !== folder && realPath(join(owner, table)) === place)
      throw new InputError(
        `${name}: its ${table} is a link to the parts of ${owner}, so it was left untouched. ` +
          "Copy the folder again with its links followed, as cp -aL does.",
      );
    writeInto(folder, `${table}/.owner`, folder);
  }
}
