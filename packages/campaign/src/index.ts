export type { CampaignDefinition } from "./definition.ts";
export { campaignJsonSchema } from "./json-schema.ts";
export { campaignFrom, loadCampaign } from "./load-campaign.ts";
export { loadScheme } from "./load-scheme.ts";
export { POINT_COLUMNS, type PointColumn } from "./point-columns.ts";
export type * from "./types.ts";
