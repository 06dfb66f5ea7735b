import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError, messageOf } from "@chromacell/text";
import { locate } from "../file/locate.ts";
import { StoreError } from "../store-error.ts";
import { DISCARDED } from "../write/discard.ts";
import { WriterThread } from "../write/writer-thread.ts";
import { CHOSEN, LAST_COMMIT, OTHERS, type Removal } from "./plan-removal.ts";

export { planRemoval, type Removal, type Selection } from "./plan-removal.ts";

/** Takes the chosen points out of their campaigns, and drops all that then belongs to none. */
async function forgetMembers(writer: WriterThread, members: string): Promise<void> {
  await writer.run(
    `DELETE FROM campaign_points m USING ${CHOSEN} c WHERE m.revision = c.revision AND m.point_id = c.point_id`,
    [members],
  );
  await writer.run(`
    DELETE FROM point_parameters WHERE point_id NOT IN (SELECT point_id FROM campaign_points);
    DELETE FROM point_labels WHERE point_id NOT IN (SELECT point_id FROM campaign_points);
    UPDATE point_parameters p SET revision = m.latest
      FROM (SELECT point_id, max(revision) AS latest FROM campaign_points GROUP BY point_id) m
      WHERE p.point_id = m.point_id AND p.revision <> m.latest;
    DELETE FROM campaigns WHERE revision NOT IN (SELECT revision FROM campaign_points);
    DELETE FROM site_labels WHERE labels_id NOT IN (SELECT labels_id FROM point_labels)`);
}

/** Brings the catalogue into line, so that `progress` does not count what was removed as missing. */
async function updateCatalog(writer: WriterThread, removal: Removal): Promise<void> {
  const [members, schemes] = [removal.members, removal.schemes ?? null].map((list) => JSON.stringify(list));
  const covered = `revision NOT IN (SELECT revision FROM ${OTHERS})`;
  if (removal.rowsOnly) {
    const hasNoOther = "($2 = 'null' OR list_has_all($2::JSON::VARCHAR[], schemes))";
    return writer.run(`UPDATE campaigns SET row_drops = 0 WHERE ${covered} AND ${hasNoOther}`, [
      members,
      schemes,
    ]);
  }
  await writer.run(
    `DELETE FROM scheme_modules m USING ${DISCARDED} d WHERE m.point_id = d.point_id AND m.scheme = d.scheme AND start = 0`,
    [JSON.stringify(removal.discarded)],
  );
  if (!removal.schemes) return forgetMembers(writer, members);
  const others = "list_filter(schemes, lambda name: NOT list_contains($2::JSON::VARCHAR[], name))";
  return writer.run(`UPDATE campaigns SET schemes = ${others} WHERE ${covered} AND len(${others}) > 0`, [
    members,
    schemes,
  ]);
}

function bytesOf(path: string): number {
  const stats = statSync(path);
  return stats.isDirectory()
    ? readdirSync(path).reduce((sum, name) => sum + bytesOf(join(path, name)), 0)
    : stats.size;
}

async function remove(writer: WriterThread, removal: Removal): Promise<void> {
  const { name } = writer.file;
  const [{ token }] = await writer.query(LAST_COMMIT);
  if (token !== removal.lastCommit)
    throw new InputError(
      `${name}: it has been written since it was looked at, so nothing was removed. Try again.`,
    );
  try {
    await writer.call("spareDisk");
    // With no hash, a campaign that is run again is entered anew.
    await writer.transaction(() => writer.run("UPDATE campaigns SET content_hash = NULL"));
    await writer.call("discard", removal.discarded, removal.rowsOnly ? "rows" : "all");
    await writer.transaction(() => updateCatalog(writer, removal));
  } catch (error) {
    if (!(error instanceof StoreError && error.fault === "disk-full")) throw error;
    throw new StoreError(
      "disk-full",
      `${name}: the disk is too full for the removal to finish, so some of what was chosen may remain. ` +
        "Nothing else is harmed. Free a little space, and give the same command again.",
    );
  }
}

export interface Removed {
  /** The size in bytes. */
  readonly before: number;
  readonly after: number;
  /** Why the space was not all given back, if it was not. The results are removed all the same. */
  readonly unfreed?: string;
}

/** Removes what `planRemoval` found, and gives its space back. */
export async function removeResults(name: string, removal: Removal): Promise<Removed> {
  const file = locate(name);
  const before = bytesOf(file.folder ?? file.path);
  const writer = await WriterThread.open(file);
  let unfreed: string | undefined;
  try {
    await remove(writer, removal);
    await writer.call("shrink").catch((error) => {
      unfreed = error.fault === "disk-full" ? "the disk is too full" : messageOf(error);
    });
  } finally {
    await writer.close();
  }
  return { before, after: bytesOf(file.folder ?? file.path), unfreed };
}
