import { PROPAGATION_DEFAULTS } from "@chromacell/propagation";
import { type RadioOptions, SECTOR_ANTENNA } from "@chromacell/radio";
import { Random } from "@chromacell/random";
import type { GainFile, Sites } from "@chromacell/sites";
import { USUAL_SUBCARRIER_KHZ } from "../load-predictor.ts";
import { PowerModel } from "../power-model.ts";
import type { Heard } from "../predictor.ts";
import { cumulative, density, shareOf, thresholdAt } from "../tuning/hearing.ts";
import { type Logged, logOf } from "../tuning/log.ts";
import type { Residuals } from "../tuning/residuals.ts";
import { tune } from "../tuning/tune.ts";
import { type Belief, beliefsAt, powerOf, sharingOf } from "./beliefs.ts";
import { cellsPerPoint, MOST_CELLS, strongestWithRest, tableOf } from "./entries.ts";

/** Fewer points than this cannot show how a table was cut off. */
const FEWEST_POINTS = 30;

const MOST_TRIES = 40;

/** Draws the powers of one site's cells that are missing at a place, given its others and given that these are missing. */
function drawMissing(
  residuals: Residuals,
  place: Logged,
  beliefs: readonly Belief[],
  shared: number,
  random: Random,
): Heard[] {
  const { trend, fit } = residuals;
  const missing = beliefs.filter(({ station }) => !place.stations.includes(station));
  // The site's normal is narrowed by each of its sectors that was heard.
  let [precision, pull] = [1, 0];
  for (const { station, mean, variance } of beliefs) {
    const dbm = place.rsrp[place.stations.indexOf(station)];
    if (dbm === undefined) continue;
    precision += shared / (1 - shared);
    pull += (Math.sqrt(shared / variance) * (dbm - mean)) / (1 - shared);
  }
  const [weakest, threshold] = [Math.min(...place.rsrp), thresholdAt(fit.hearing, place)];
  const isMissed = ([station, dbm]: Heard): boolean => {
    const z = (dbm - threshold) / fit.hearing.softness;
    if (dbm >= weakest || z < -5) return dbm < weakest;
    trend.at(station, place.x, place.y);
    return random.uniform() > shareOf(fit.hearing, trend.terms, 0) * cumulative(z, density(z));
  };
  for (let tries = 1; ; tries++) {
    const ofSite = pull / precision + random.normal() / Math.sqrt(precision);
    const cells = missing.map(
      (belief): Heard => [belief.station, powerOf(belief, shared, ofSite, random.normal())],
    );
    if (cells.every(isMissed)) return cells;
    // A cell that should have been strong lies just under what is listed.
    if (tries === MOST_TRIES)
      return cells.map((cell) =>
        isMissed(cell) ? cell : [cell[0], Math.min(weakest, threshold) + Math.log(random.uniform())],
      );
  }
}

/**
 * A table of received powers with the cells that its points did not hear, drawn from a model that is tuned to it.
 * Its own entries stay as they are. Without positions or enough points it stays whole, with a warning if it is sparse.
 */
export function fillTable(file: GainFile, sites: Sites, radio: RadioOptions): GainFile {
  const { demand, powers, subcarrierKhz = USUAL_SUBCARRIER_KHZ } = file;
  const count = demand.points.length / 2;
  const enough = Math.min(MOST_CELLS, sites.ids.length);
  if (powers.first.subarray(1).every((end, point) => end - powers.first[point] >= enough)) return file;
  if (!file.hasPlaces || count < FEWEST_POINTS) {
    const lack = file.hasPlaces ? `fewer than ${FEWEST_POINTS} points` : "no positions";
    const warning = `Most points hear under three stations. With ${lack}, the others' powers cannot be estimated, so the results will be too good.`;
    return powers.station.length < 3 * count && sites.ids.length > 3
      ? { ...file, warnings: [...file.warnings, warning] }
      : file;
  }
  // The global terms take up whatever another scenario, antenna or bandwidth would change.
  const { uma } = PROPAGATION_DEFAULTS;
  const propagation = { ...uma, carrierGhz: sites.carrierGhz ?? uma.carrierGhz };
  const model = new PowerModel({
    sites,
    radio: { ...radio, sectorAntenna: SECTOR_ANTENNA, propagation },
    subcarrierKhz,
  });
  const overDb = file.subcarrierKhz ? 0 : model.carrierDb;
  const log = logOf(demand.points, powers, overDb);
  const residuals = tune(model, log);
  const { site, shared } = sharingOf(residuals);
  const random = new Random(1, 0, "unheard cells");
  const filled = tableOf(count, (point) => {
    const place = log[point];
    const own = Array.from(
      place.stations,
      (station, i): Heard => [station, powers.powerDbm[powers.first[point] + i]],
    );
    const room = cellsPerPoint(count) - own.length;
    if (room <= 0) return own;
    const drawn = beliefsAt(residuals, site, place.x, place.y, 0).flatMap((beliefs) =>
      drawMissing(residuals, place, beliefs, shared, random),
    );
    const weakest = Math.min(...own.map(([, dbm]) => dbm)) - 0.01;
    const added = strongestWithRest(
      drawn.map(([station, dbm]) => [station, dbm + overDb]),
      room,
    );
    return [...own, ...added.map(([station, dbm]): Heard => [station, Math.min(dbm, weakest)])];
  });
  const note =
    "The cells that a point does not hear still interfere. Their powers are drawn, under its weakest, from a model that is tuned to the table.";
  return { ...file, powers: filled, notes: [...file.notes, note] };
}
