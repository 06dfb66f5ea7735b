// node bench/prediction.js CELLS.csv READINGS.csv: how well `predict` does on a real network, with the readings of
// every second 100 m square hidden, as on a chessboard. READINGS has the columns x, y, cell and RSRP, and
// CELLS has cell, x, y and Azimuth.
// docs/validation.md says where such files are published.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { predictPower } from "../dist/index.js";

const [cells, readingsFile] = process.argv.slice(2);
const SQUARE = 100;

const readings = parse(readFileSync(readingsFile), { columns: true, bom: true });
const sheet = parse(readFileSync(cells), { columns: true, bom: true });
const sectorOf = new Map(sheet.map(({ cell, x, y, Azimuth }) => [cell, `${x} ${y} ${Azimuth}`]));
const isHidden = ({ x, y }) => (Math.floor(x / SQUARE) + Math.floor(y / SQUARE)) % 2 !== 0;
const hidden = readings.filter(isHidden);
const folder = mkdtempSync(join(tmpdir(), "chromacell-prediction-"));

function save(name, rows, columns) {
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column]))];
  writeFileSync(join(folder, name), lines.join("\n"));
  return join(folder, name);
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const strongestOf = (heard, powerOf) =>
  heard.reduce((best, each) => (powerOf(each) > powerOf(best) ? each : best));

/** The share of places that heard three or more of something at which the predicted strongest is the measured one. */
function named(predicted, keyOf) {
  const places = new Map();
  for (const [i, { x, y }] of hidden.entries())
    places.set(`${x} ${y}`, [...(places.get(`${x} ${y}`) ?? []), i]);
  const key = (i) => keyOf(hidden[i].cell);
  const hits = [...places.values()]
    .filter((heard) => new Set(heard.map(key)).size >= 3)
    .map(
      (heard) =>
        key(strongestOf(heard, (i) => predicted[i])) ===
        key(strongestOf(heard, (i) => Number(hidden[i].RSRP))),
    );
  return `${(100 * mean(hits)).toFixed(1)}% of ${hits.length} places`;
}

function report(name, predicted) {
  const errors = hidden.map(({ RSRP }, i) => predicted[i] - RSRP);
  console.log(
    `${name}: RMS error ${Math.sqrt(mean(errors.map((error) => error * error))).toFixed(2)} dB, mean ${mean(errors).toFixed(2)} dB`,
  );
  console.log(`  names the strongest sector at ${named(predicted, (cell) => sectorOf.get(cell))}`);
  console.log(`  names the strongest cell at ${named(predicted, (cell) => cell)}`);
}

try {
  const seen = readings.filter((reading) => !isHidden(reading));
  const at = save("hidden.csv", hidden, ["x", "y", "cell"]);
  const measured = save("seen.csv", seen, ["x", "y", "cell", "RSRP"]);
  console.log(`${hidden.length} of ${readings.length} readings are hidden.`);
  const constant = mean(seen.map(({ RSRP }) => Number(RSRP)));
  console.log(
    `one constant: RMS error ${Math.sqrt(mean(hidden.map(({ RSRP }) => (RSRP - constant) ** 2))).toFixed(2)} dB`,
  );
  for (const [name, options] of Object.entries({ untuned: { at }, tuned: { at, measured } })) {
    const { rows, summary } = await predictPower(cells, options);
    report(
      name,
      rows.map((row) => row.at(-1)),
    );
    console.log(`  ${summary.notes.filter((note) => note.startsWith("The model")).join(" ")}`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
