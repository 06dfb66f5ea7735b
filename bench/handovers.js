// node bench/handovers.js CELLS.xlsx HANDOVERS.xlsx [SEED] [SURVEY_USERS]: how many of a real network's handovers go to
// the neighbours that `plan` finds. docs/validation.md says where the two workbooks are published.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { readXlsx } from "hucre/xlsx";
import { planSites } from "../dist/index.js";

const [cellsFile, handoversFile, seed = 1, surveyUsers] = process.argv.slice(2);
const [CARRIER, LEAST_ATTEMPTS, NEIGHBOURS] = [38400, 100, 6];

async function recordsOf(file) {
  const data = (await readXlsx(readFileSync(file))).sheets[0].rows;
  return data.slice(1).map((row) => Object.fromEntries(data[0].map((name, i) => [name, row[i]])));
}

/** Adds a weight to the entry of `to` in the map of `from`. */
function add(maps, from, to, weight) {
  const own = maps.get(from) ?? new Map();
  maps.set(from, own.set(to, (own.get(to) ?? 0) + weight));
}

const sum = (values) => [...values].reduce((total, value) => total + value, 0);
const heaviest = (weights = []) =>
  [...weights]
    .sort((a, b) => b[1] - a[1])
    .slice(0, NEIGHBOURS)
    .map(([id]) => id);

const cells = (await recordsOf(cellsFile)).filter(({ EARFCN }) => EARFCN === CARRIER);
const cellOf = new Map(cells.map((cell) => [cell.SECTOR_ID, cell]));
const attempts = new Map();
for (const { SCELL, NCELL, HOATT } of await recordsOf(handoversFile))
  if (cellOf.has(SCELL) && cellOf.has(NCELL) && SCELL !== NCELL) add(attempts, SCELL, NCELL, HOATT ?? 0);
const busy = [...attempts].filter(([, to]) => sum(to.values()) >= LEAST_ATTEMPTS);

const plan = await planSites(cellsFile, {
  where: { EARFCN: CARRIER },
  sectors: "file",
  propagation: "uma",
  carrierGhz: 1.9,
  maxRange: 1500,
  seed: Number(seed),
  surveyUsers: surveyUsers && Number(surveyUsers),
  scheme: "coloring",
  simulate: false,
});
const folder = mkdtempSync(join(tmpdir(), "chromacell-handovers-"));
await plan.write(folder);
const surveyed = new Map();
for (const { station_a, station_b, weight } of parse(readFileSync(join(folder, "neighbors.csv")), {
  columns: true,
})) {
  add(surveyed, station_a, station_b, Number(weight));
  add(surveyed, station_b, station_a, Number(weight));
}
rmSync(folder, { recursive: true });

function nearest(id) {
  const { LONGITUDE: lon, LATITUDE: lat } = cellOf.get(id);
  const away = (cell) =>
    Math.hypot((cell.LONGITUDE - lon) * Math.cos((lat * Math.PI) / 180), cell.LATITUDE - lat);
  return heaviest(cells.filter((cell) => cell.SECTOR_ID !== id).map((cell) => [cell.SECTOR_ID, -away(cell)]));
}

console.log(
  `${busy.length} cells have ${LEAST_ATTEMPTS} or more attempts. The mean share of a cell's attempts that go to:`,
);
for (const [what, choose] of [
  ["the nearest stations", nearest],
  ["its heaviest neighbours in neighbors.csv", (id) => heaviest(surveyed.get(id))],
  ["the best possible", (id) => heaviest(attempts.get(id))],
]) {
  const shares = busy.map(
    ([id, to]) => sum(choose(id).map((other) => to.get(other) ?? 0)) / sum(to.values()),
  );
  console.log(`  ${NEIGHBOURS} of ${what}: ${((100 * sum(shares)) / busy.length).toFixed(1)}%`);
}

const places = new Map(plan.stations.map((station) => [station.id, station]));
const apart = plan.patterns
  .flat()
  .map((pair) => pair.map((id) => places.get(id)))
  .map(([a, b]) => Math.hypot(a.x - b.x, a.y - b.y))
  .sort((a, b) => a - b);
const at = (share) => Math.round(apart[Math.floor(share * (apart.length - 1))]);
console.log(
  `Partners are ${at(0.5)} m apart at the median, ${at(0.99)} m at the 99th percentile, and ${at(1)} m at most.`,
);
