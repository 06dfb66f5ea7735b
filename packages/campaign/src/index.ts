export type { CampaignDefinition } from "../generated/definition.ts";
export { campaignJsonSchema } from "./json-schema.ts";
export { campaignFrom, campaignFromText, loadCampaign } from "./load-campaign.ts";
export { radioOfPoint } from "./radio-of-point.ts";
export type * from "./types.ts";
