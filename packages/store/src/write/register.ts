import { createHash } from "node:crypto";
import type { Campaign } from "@chromacell/campaign";
import { MODEL_VERSION } from "@chromacell/radio";
import { version } from "../../../../package.json";
import { blockOf } from "./block.ts";
import { earlierModelWarnings } from "./earlier-model.ts";
import { renameEditedSchemes } from "./rename-schemes.ts";
import { labelsHaveChanged, writeLabels } from "./site-labels.ts";
import type { WriterThread } from "./writer-thread.ts";

const OWN_POINTS = "point_id IN (SELECT point_id FROM current_points)";

/** A relation that has each stored point and scheme, with its last replicate at least. A folder's needs no part. */
const storedWork = ({ file }: WriterThread): string =>
  file.folder ? "(SELECT point_id, scheme, to_replicate - 1 AS replicate FROM batch_spans)" : "ledger";

const codeHashes = ({ schemes }: Campaign): (string | null)[] =>
  schemes.map(({ module }) => module?.hash ?? null);
const schemeNames = ({ schemes }: Campaign): string[] => schemes.map(({ scheme }) => scheme.name);

function contentHash(campaign: Campaign): string {
  const { name, source, points, replicates, precision, rowDrops } = campaign;
  const content = [name, source, points.map(({ id }) => id), schemeNames(campaign), codeHashes(campaign)];
  return createHash("sha256")
    .update(JSON.stringify([...content, replicates, precision, rowDrops]))
    .digest("hex")
    .slice(0, 16);
}

async function addCampaign(writer: WriterThread, campaign: Campaign, revision: number): Promise<void> {
  const { name, source, swept, replicates, precision = null, rowDrops, notes, points } = campaign;
  const lists = [swept, schemeNames(campaign), notes].map((list) => JSON.stringify(list));
  await writer.run(
    `INSERT INTO campaigns (revision, campaign, source, chromacell_version, replicates, target_precision, row_drops,
       content_hash, swept, schemes, notes)
     VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9::JSON::VARCHAR[], $10::JSON::VARCHAR[], $11::JSON::VARCHAR[])`,
    [
      revision,
      name,
      source,
      version,
      replicates,
      precision,
      String(rowDrops),
      contentHash(campaign),
      ...lists,
    ],
  );
  const members = points.map(({ id }, position) => ({ revision, point_id: id, position }));
  await writer.append(blockOf("campaign_points", members));
  await writer.run(`DELETE FROM point_parameters WHERE ${OWN_POINTS}`);
  const parameters = blockOf(
    "point_parameters",
    points.map((point) => point.parameters),
  );
  const keys = points.map(({ id }) => ({ point_id: id, revision, model_version: MODEL_VERSION }));
  const { columns } = blockOf("point_parameters", keys);
  await writer.append({ ...parameters, columns: { ...parameters.columns, ...columns } });
}

/** The campaign's schemes with the hashes of their code, from the parameters that `schemeLists` gives. */
const SCHEMES = "(SELECT unnest($1::JSON::VARCHAR[]) AS scheme, unnest($2::JSON::VARCHAR[]) AS code_hash)";
const schemeLists = (campaign: Campaign): string[] =>
  [schemeNames(campaign), codeHashes(campaign)].map((list) => JSON.stringify(list));

async function noteModules(writer: WriterThread, campaign: Campaign): Promise<void> {
  const values = schemeLists(campaign);
  await writer.run(
    `DELETE FROM scheme_modules WHERE ${OWN_POINTS} AND scheme IN (SELECT scheme FROM ${SCHEMES})`,
    values,
  );
  if (!campaign.schemes.some(({ module }) => module)) return;
  await writer.run(
    `INSERT INTO scheme_modules (point_id, scheme, code_hash)
     SELECT point_id, scheme, code_hash FROM current_points, ${SCHEMES} WHERE code_hash IS NOT NULL`,
    values,
  );
}

async function noteInherited(writer: WriterThread, campaign: Campaign, revision: number): Promise<void> {
  const ends = campaign.schemes.map((_, i) => `coalesce(max(replicate) FILTER (scheme = $${i + 2}) + 1, 0)`);
  await writer.run(
    `UPDATE campaign_points c SET inherited = held.ends
     FROM (SELECT point_id, [${ends}] AS ends FROM ${storedWork(writer)} GROUP BY point_id) held
     WHERE c.revision = $1 AND c.point_id = held.point_id`,
    [revision, ...schemeNames(campaign)],
  );
}

export interface Registration {
  readonly revision: number;
  readonly warnings: readonly string[];
  /** False where nothing has been stored yet, so that nothing needs to be looked up. */
  readonly hasResults: boolean;
}

/** Mends what is damaged, and makes a campaign the latest unless it is that already. */
export async function register(writer: WriterThread, campaign: Campaign): Promise<Registration> {
  const warnings = await writer.call("repair");
  const hasResults = (await writer.query(`SELECT 1 FROM ${storedWork(writer)} LIMIT 1`)).length > 0;
  if (hasResults) warnings.push(...(await earlierModelWarnings(writer, campaign, storedWork(writer))));
  const [last] = await writer.query<{ revision: number; content_hash: string }>(
    "SELECT revision, content_hash FROM campaigns ORDER BY revision DESC LIMIT 1",
  );
  // New labels get a new row of campaigns too, whose notes say how the site file was read.
  const isSame = last?.content_hash === contentHash(campaign) && !(await labelsHaveChanged(writer, campaign));
  const revision = (last?.revision ?? 0) + Number(!isSame);
  if (!isSame || campaign.points.some(({ sites }) => sites))
    await writer.transaction(async () => {
      await writeLabels(writer, campaign);
      if (isSame) return;
      if (hasResults) warnings.push(...(await renameEditedSchemes(writer, campaign)));
      await addCampaign(writer, campaign, revision);
      await noteModules(writer, campaign);
      if (hasResults) await noteInherited(writer, campaign, revision);
    });
  return { revision, warnings, hasResults };
}
