import type { Row } from "@chromacell/store";
import { count, percent, plural } from "@chromacell/text";
import { leastAndMost } from "../numbers.ts";
import type { Study } from "../study/read-study.ts";
import { isOneOf } from "../study/sql.ts";
import { trafficCautions } from "./traffic.ts";

/** What a reader of the results should know. A run logs a minor one as a note, and the report leaves it out. */
export interface Caution {
  readonly message: string;
  readonly isMinor?: boolean;
}

/** The paper's own set-up leaves a little uncoloured, which is worth a note and no warning. */
const NOTABLE_AREA = 0.001;

/** A point is limited by noise where more than this share of its served users are. */
const NOISY_SHARE = 0.5;

/** Under traffic, noise exceeds interference whenever the neighbours are idle, which is no fault. */
const NOISY = "if(traffic_model IS NULL, noisy, NULL)";

/** Too few slots for the fair rule to even out. Only a campaign that asks for it has so few, or a point of model version 1. */
const IS_BRIEF = "coalesce(slots < 4 * users_per_station, slots IS NULL AND model_version = 1)";

/** The worst of each fault over the chosen points. It reads the table in one pass, which is quicker than the views. */
function worstSql({ ownPoints, conditions, series }: Study): string {
  const schemes = isOneOf(
    "scheme",
    series.map(({ name }) => name),
  );
  return `
    SELECT count(*) AS points, sum(unbounded)::DOUBLE AS unbounded, max(uncolored) AS uncolored,
      max(unpaired) AS unpaired, count(*) FILTER (users = 0 AND unbounded = 0) AS empty,
      count(*) FILTER (users > 0 AND edge_users = 0) AS edgeless,
      count(*) FILTER (${NOISY} > ${NOISY_SHARE}) AS noisy_points, max(${NOISY}) AS noisy,
      arg_max(propagation, ${NOISY}) AS noisiest_model,
      arg_max(max_degree, unpaired) AS unpaired_degree,
      bool_or(${IS_BRIEF}) AS is_brief, bool_or(${IS_BRIEF} AND scheduler <> 'random') AS is_briefly_fair
    FROM (
      SELECT point_id, sum(unbounded_links) AS unbounded, avg(uncolored_area) AS uncolored,
        sum(unpaired_users) / nullif(sum(placed_users), 0) AS unpaired,
        sum(users) AS users, sum(edge_users) AS edge_users, sum(noise_limited_users) / nullif(sum(users), 0) AS noisy
      FROM summaries JOIN ${ownPoints} USING (point_id) WHERE ${schemes} GROUP BY point_id)
    JOIN points USING (point_id) WHERE ${["true", ...conditions].join(" AND ")}`;
}

const atPoints = (some: unknown, { points }: Row): string =>
  some === points ? "" : ` at ${count(Number(some))} of ${plural(Number(points), "point")}`;

function measurementCautions(worst: Row): (string | false)[] {
  return [
    Number(worst.empty) > 0 &&
      `No user was measured${atPoints(worst.empty, worst)}, so the figures there are zeros that mean nothing. Add users or stations, or narrow layout.margin.`,
    Number(worst.edgeless) > 0 &&
      `No edge user was served${atPoints(worst.edgeless, worst)}, so the edge throughput there is 0. Lower users.edgeRatio, or add users or stations.`,
    Number(worst.unbounded) > 0 &&
      `${plural(Number(worst.unbounded), "link")} had neither noise nor an interferer, so no finite rate, and are left out. Set a finite radio.snrDb.`,
  ];
}

function noiseMend(model: unknown): string {
  if (model === "power-law")
    return "If that is not meant, raise radio.snrDb, which is the SNR at 1 m, or make the cells smaller.";
  const mend =
    "Raise radio.transmitPowerDbm, or make the cells smaller, as layout.maxRange does for a site file.";
  if (model === "rma") return `They may also be beyond the model's range of 10 km. ${mend}`;
  return `They may also be beyond the model's range of 5 km. ${mend} For a rural network, set radio.propagation to rma.`;
}

function noiseCaution(worst: Row): string | false {
  const mend = noiseMend(worst.noisiest_model);
  const share = `${Number(worst.noisy_points) > 1 ? "up to " : ""}${percent(Number(worst.noisy))}`;
  return (
    Number(worst.noisy_points) > 0 &&
    `The users are limited by noise${atPoints(worst.noisy_points, worst)}: it exceeds the interference for ${share} of those served, and coordination cannot help them. ${mend}`
  );
}

/** Users who had slots, and got nothing in any. The share that is never served does not count them. */
async function zeroRateCaution({ points, select, query }: Study): Promise<string | false> {
  if (points.every(({ slots }) => slots === null)) return false;
  const rows = await query(
    select("user_throughput", ["unserved", "unscheduled"], "unserved - unscheduled >= 0.001"),
  );
  const [, worst] = leastAndMost(rows, (row) => Number(row.unserved) - Number(row.unscheduled));
  return (
    worst !== undefined &&
    `Under ${worst.scheme}, ${percent(Number(worst.unserved))} of the users get no throughput${points.length > 1 ? " at the worst point" : ""}, though only ${percent(Number(worst.unscheduled))} have no slot. The others have a rate of 0 in every slot, which radio.pilots or radio.rate can cause.`
  );
}

function coloringCautions({ points, uncolored, unpaired, unpaired_degree }: Row): Caution[] {
  const change =
    unpaired_degree === "none" ? "A smaller patterns.clusterSize" : "A higher patterns.maxDegree";
  const mend = `${change} reaches more of them, and balanced serves everyone.`;
  const upTo = Number(points) > 1 ? "up to " : "";
  const cautions = [
    Number(uncolored) > 0 && {
      message: `coloring finds no pattern for ${upTo}${percent(Number(uncolored))} of the area, beside what it cuts. See the view pattern_stats.`,
      isMinor: Number(uncolored) < NOTABLE_AREA,
    },
    Number(unpaired) > 0 && {
      message: `coloring never serves ${upTo}${percent(Number(unpaired))} of the users, because their strongest stations are no cluster of its plan. ${mend} See unpaired_share in pattern_stats.`,
    },
  ];
  return cautions.filter((caution) => caution !== false);
}

/** Where the cap on replicates stopped a point short of the precision that the campaign asked for. */
async function precisionCaution({ campaign, query }: Study): Promise<string | false> {
  if (campaign.target_precision === null) return false;
  const [{ capped }] = await query(
    `SELECT count(*) AS capped FROM campaign_points JOIN progress USING (point_id)
     WHERE revision = ${Number(campaign.revision)} AND stopped_at IS NULL AND complete`,
  );
  return (
    Number(capped) > 0 &&
    `${plural(Number(capped), "point")} did not reach the precision of ${percent(Number(campaign.target_precision))} within ${plural(Number(campaign.replicates), "replicate")}. Raise trials.replicates.`
  );
}

export async function readCautions(study: Study): Promise<Caution[]> {
  const [worst] = await study.query(worstSql(study));
  const has = (scheme: string): boolean => study.series.some(({ name }) => name === scheme);
  const cautionsOf = (messages: (string | false)[]): Caution[] =>
    messages.filter((message) => message !== false).map((message) => ({ message }));
  return [
    ...cautionsOf([...measurementCautions(worst), noiseCaution(worst), await zeroRateCaution(study)]),
    ...cautionsOf(await trafficCautions(study)),
    ...(has("coloring") ? coloringCautions(worst) : []),
    ...cautionsOf([
      (has("balanced") ? worst.is_brief : worst.is_briefly_fair) === true &&
        "The fair rule, which balanced always uses, evens out only over time. In so few slots it serves those who gain most, which flatters the scheme. Run the campaign with the default of trials.slots.",
      await precisionCaution(study),
    ]),
  ];
}
