import { planSites } from "chromacell";

const plan = await planSites("town.csv", { maxDegree: 5 });
console.log(plan.summary.patterns, plan.summary.servedArea, plan.summary.warnings);
console.log(plan.stations[0], plan.patterns[0]); // a station, and the first pattern's pairs of ids
await plan.write("plan");
