// node bench/prediction.js CELLS.csv READINGS.csv: how well `predict` does on a real network, with the readings of
// every second 100 m square hidden, as on a chessboard. READINGS has the columns x, y, cell and RSRP.
// docs/validation.md says where such files are published.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { predictPower } from "../dist/index.js";

const [cells, readingsFile] = process.argv.slice(2);
const SQUARE = 100;

const readings = parse(readFileSync(readingsFile), { columns: true, bom: true });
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

function report(name, predicted) {
  const errors = hidden.map(({ RSRP }, i) => predicted[i] - RSRP);
  const places = new Map();
  for (const [i, { x, y }] of hidden.entries())
    places.set(`${x} ${y}`, [...(places.get(`${x} ${y}`) ?? []), i]);
  const measured = (i) => Number(hidden[i].RSRP);
  const named = [...places.values()]
    .filter((heard) => heard.length >= 3)
    .map((heard) =>
      Number(measured(strongestOf(heard, (i) => predicted[i])) === measured(strongestOf(heard, measured))),
    );
  console.log(
    `${name}: RMS error ${Math.sqrt(mean(errors.map((error) => error * error))).toFixed(2)} dB, mean ${mean(errors).toFixed(2)} dB; ` +
      `names the strongest at ${(100 * mean(named)).toFixed(1)}% of ${named.length} places`,
  );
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
