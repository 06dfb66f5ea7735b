import { buildRegions, siteTopology, type Topology } from "@chromacell/geometry";
import { SURVEY_USERS } from "@chromacell/radio";

/** Users in all, past which a larger survey would take minutes. */
const MOST_USERS = 4_000_000;
const MOST_PER_STATION = 5000;

/**
 * The users to survey for each station, where they are spread evenly over the land. A town's cells are far smaller
 * than those around it, and would get a handful of users each, whose neighbours are mostly chance. So the survey
 * grows until nine sites in ten get the usual number.
 */
export function surveySize(topology: Topology, clusterSize = 2): number {
  const { firstHalf, area } = buildRegions(siteTopology(topology));
  const cells = Float64Array.from(firstHalf.subarray(1), (end, site) =>
    area.subarray(firstHalf[site], end).reduce((sum, half) => sum + half, 0),
  )
    .filter((cell) => cell > 0)
    .sort();
  const mean = cells.reduce((sum, cell) => sum + cell, 0) / cells.length;
  const wanted = (SURVEY_USERS * mean) / cells[Math.floor(cells.length / 10)] || SURVEY_USERS;
  // The memory that `balanced` needs for a user grows with the square of the cluster size.
  const budget = MOST_USERS / Math.max(1, (clusterSize / 4) ** 2);
  const affordable = Math.min(MOST_PER_STATION, budget / (topology.stations.length / 2));
  return Math.max(SURVEY_USERS, 50 * Math.round(Math.min(wanted, affordable) / 50));
}
