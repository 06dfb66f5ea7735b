import type { Campaign } from "@chromacell/campaign";
import { InputError } from "@chromacell/text";
import { IS_RENAMED, RENAMED } from "./rename-rows.ts";
import { ownName, retiredName, type SchemeCode, storedCodes } from "./scheme-code.ts";
import type { WriterThread } from "./writer-thread.ts";

/** Earlier campaigns follow their results, so that they stay complete. */
const FOLLOW = `
  UPDATE campaigns c SET schemes = list_transform(schemes, lambda old: coalesce(news[list_position(olds, old)], old))
  FROM (SELECT revision, list(scheme) AS olds, list(name) AS news
    FROM (SELECT DISTINCT revision, scheme, name FROM campaign_points JOIN ${RENAMED} USING (point_id)) GROUP BY revision) r
  WHERE c.revision = r.revision`;

/**
 * Gives the campaign's schemes their names, at every point and within a transaction. Results of other code make way,
 * and those of this very code come back. Gives what to tell the user.
 */
export async function renameEditedSchemes(writer: WriterThread, campaign: Campaign): Promise<string[]> {
  const codes = storedCodes(writer.file.folder ? "batch_spans" : "ledger");
  const wanted = new Map(campaign.schemes.map(({ scheme, module }) => [scheme.name, module?.hash ?? null]));
  const stored = await writer.query<SchemeCode & { point_id: string }>(`FROM ${codes} ORDER BY ALL`);
  const named = stored.flatMap((code) => {
    const own = ownName(code);
    if (!wanted.has(own)) return [];
    return { ...code, own, name: wanted.get(own) === code.code_hash ? own : retiredName(code) };
  });
  const taken = new Set<string>();
  const twice = named.find(({ point_id, name }) => taken.size === taken.add(`${point_id} ${name}`).size);
  if (twice)
    throw new InputError(
      `${writer.file.name}: it has the results of one code as "${twice.own}" and as "${retiredName(twice)}". ` +
        "Drop one of the two with chromacell remove --scheme.",
    );
  const renamed = named.filter(({ scheme, name }) => scheme !== name);
  if (renamed.length === 0) return [];
  const values = [JSON.stringify(renamed)];
  await writer.run(`DELETE FROM scheme_modules t WHERE NOT EXISTS (FROM ${codes} r WHERE ${IS_RENAMED})`);
  await writer.run(
    `UPDATE scheme_modules t SET scheme = r.name FROM ${RENAMED} r WHERE ${IS_RENAMED}`,
    values,
  );
  await writer.run(FOLLOW, values);
  await writer.call("rename", renamed);
  const notes = renamed.map(({ scheme, own, name }) =>
    name === own
      ? `The scheme "${own}" has the code of "${scheme}" again, so those results count as its own.`
      : `The code of the scheme "${own}" has changed. Its earlier results stay, as the scheme "${name}".`,
  );
  return [...new Set(notes)];
}
