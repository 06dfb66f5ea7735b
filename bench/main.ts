// Runs one suite and prints its table. bench/run.js starts it.
import { cpus } from "node:os";
import { type Figure, figureTable } from "./figure.ts";
import { multipath } from "./multipath.ts";
import { realRunners, replayed } from "./scale-out.ts";
import { adaptive, compare, largeNetwork, speed, startUp, storing } from "./speed.ts";
import { benchViews } from "./views.ts";

/** The table of docs/performance.md. */
async function manual(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const part of [speed, largeNetwork, startUp, storing, replayed, realRunners]) {
    console.error(`Measuring ${part.name}...`);
    figures.push(...(await part()));
  }
  return figures;
}

const SUITES: Record<string, (argument?: string) => Promise<Figure[] | string>> = {
  manual,
  adaptive,
  compare,
  replayed,
  multipath,
  views: benchViews,
};

const [suite = "manual", argument] = process.argv.slice(2);
if (!Object.hasOwn(SUITES, suite)) {
  console.error(`There is no suite "${suite}". Name one of ${Object.keys(SUITES).join(", ")}.`);
  process.exit(2);
}
const result = await SUITES[suite](argument);
console.log(
  `Measured on ${cpus().length} cores (${cpus()[0].model.trim()}) with Node ${process.versions.node}.\n`,
);
console.log(typeof result === "string" ? result : figureTable(result));
