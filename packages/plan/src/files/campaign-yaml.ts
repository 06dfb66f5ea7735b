import { realpathSync } from "node:fs";
import { relative, sep } from "node:path";
import { isMap, parseDocument, visit } from "yaml";
import type { SitePlan } from "../types.ts";

export const CAMPAIGN_START = "# Written by chromacell plan.";

/** The campaign keys that name a file. */
export const FILE_KEYS = [
  ["layout", "file"],
  ["layout", "transmitters"],
  ["users", "file"],
  ["users", "gains"],
  ["users", "measured"],
  ["layout", "antennaPattern"],
  ["patterns", "neighbors"],
] as const;

/** The campaign that simulates the plan, with its paths made relative to the folder that it is written in. */
export function* campaignYaml({ campaignText, study }: SitePlan, folder: string): Generator<string> {
  const document = parseDocument(campaignText);
  for (const key of FILE_KEYS) {
    const path = document.getIn(key);
    const isOfPlan = study?.weights && key.join(".") === "users.file";
    if (typeof path === "string" && !isOfPlan)
      document.setIn(key, relative(realpathSync(folder), realPath(path)).replaceAll(sep, "/"));
  }
  visit(document, { Seq: (_, list) => void Object.assign(list, { flow: !list.items.some(isMap) }) });
  yield `${CAMPAIGN_START} To simulate this plan, run: chromacell run campaign.yaml\n`;
  yield document.toString({ flowCollectionPadding: false });
}

/** A pipe, or a file that has since been deleted, has no real path. */
function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}
