import { queryResults, runCampaign } from "chromacell";

const { file } = await runCampaign({
  name: "antennas",
  schemes: ["coloring", "static"],
  trials: { replicates: 10, drops: 10 },
  sweep: { "radio.antennas": [2, 4] },
});
const sql =
  "SELECT antennas, edge_throughput, edge_throughput_ci FROM throughput WHERE scheme = $1 ORDER BY 1";
console.table(await queryResults(file, sql, ["coloring"]));
