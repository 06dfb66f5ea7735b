// The one way to a user's mean gains, whatever their source. Links, the fair rule, the survey, the percentiles and
// the maps all start here. Gains are relative to the serving station's, so that single precision holds them.
import { blocksOf, Floats, Ints } from "../column";
import { all, decay, exp2, log2Fast, sub } from "../math";
import { stations, stationX, stationY } from "../network";
import { indexOf } from "../search";
import { placeFloor, placeLoss } from "../users/population";
import { idOf } from "../users/users";
import { fillMeasuredGains } from "./measured";
import { placeTile, rowOf, sightedBy, sightedCounts } from "./modelled";
import { halfExponent, noiseOver, powerLawGains, servingRange } from "./power-law";
import { FLOOR_CLASSES, farLevels, firstNearStation, nearStations, tiles } from "./tiles";

/** The values of `gainSource`: the power law between like stations, modelled.ts, or measured.ts. */
export const FROM_DISTANCES = 0;
export const FROM_MODEL = 1;
export const FROM_TABLE = 2;
export let gainSource: i32;

/** [entry] The gains of the user last heard. An entry is a station, unless `isListed`. Padding has no meaning. */
export let gains = changetype<Floats>(0);

/** [entry] Where `isListed`, its station. */
export let heardStations = changetype<Ints>(0);

/** What else is known of the user last heard. Others read these, and only this file sets them. */
export let heardTile: i32;
export let heardBlocks: i32;
/** The summed mean gain of the stations that have no entry. */
export let heardFarGain: f32;
let servingLevel: f32 = 0;

/** True where a user hears only the stations that its tile lists, and the far ones that it has in sight. */
export function isListed(): bool {
  return tiles > 1;
}

/** A station's entry in `gains`, or -1. */
export function entryOf(station: i32): i32 {
  if (!isListed()) return station;
  const entry = indexOf(heardStations, 0, 4 * heardBlocks, station);
  return entry < 4 * heardBlocks ? entry : -1;
}

/** The station of an entry. Padding gives `stations` or more. */
export function stationOf(entry: i32): i32 {
  return isListed() ? heardStations[entry] : entry;
}

/** log2 of the serving station's gain, with its antenna and its power relative to the campaign's. */
export function servingLogGain(): f32 {
  if (gainSource !== FROM_DISTANCES) return servingLevel;
  return -halfExponent * f32x4.extract_lane(log2Fast(all(servingLevel)), 0);
}

function fillModelledGains(id: i32, station: i32): void {
  const row = rowOf(id);
  if (isListed()) {
    heardTile = placeTile[id];
    const near = nearStations.from(firstNearStation[heardTile]);
    const nearBlocks = (firstNearStation[heardTile + 1] - firstNearStation[heardTile]) >> 2;
    heardBlocks = nearBlocks + (sightedCounts[id] >> 2);
    for (let b = 0; b < nearBlocks; b++) heardStations.setBlock(b, near.block(b));
    for (let b = nearBlocks; b < heardBlocks; b++)
      heardStations.setBlock(b, sightedBy(id, 0).block(b - nearBlocks));
  }
  servingLevel = row[entryOf(station)];
  const serving = all(servingLevel);
  const out = gains;
  const end = heardBlocks;
  let b = 0;
  // Its floor, at −180 dB, keeps products of gains clear of subnormal numbers, which are slow.
  do out.setBlock(b, decay(sub(row.block(b), serving)));
  while (++b < end);
  if (!isListed()) return;
  for (b = 0; b < heardBlocks; b++)
    out.setBlock(b, v128.and(out.block(b), i32x4.lt_s(heardStations.block(b), i32x4.splat(stations))));
  const far = farLevels[FLOOR_CLASSES * heardTile + placeFloor[id]] - placeLoss[id];
  heardFarGain = f32x4.extract_lane(exp2(all(far - servingLevel)), 0);
}

/** Fills `gains` for a user at (x, y) of a station's cell. Returns the noise, K / SNR, over the serving gain. */
export function hear(user: i32, x: f64, y: f64, station: i32): f32 {
  heardBlocks = blocksOf(stations);
  heardFarGain = 0;
  if (gainSource === FROM_DISTANCES) {
    servingLevel = servingRange(x, y, station);
    return powerLawGains(x, y, servingLevel, stationX, stationY, heardBlocks, gains);
  }
  if (gainSource === FROM_MODEL) fillModelledGains(idOf(user), station);
  else servingLevel = fillMeasuredGains(idOf(user), gains);
  return f32x4.extract_lane(noiseOver(all(servingLevel)), 0);
}

/** Sets the serving station's gain and the padding to 0, which leaves the interferers. */
export function keepInterferers(station: i32): void {
  gains[entryOf(station)] = 0;
  if (!isListed()) for (let entry = stations; entry < 4 * heardBlocks; entry++) gains[entry] = 0;
}

/** The entries of `gains` that the user last heard has, padding included. */
export function heardEntries(): i32 {
  return 4 * heardBlocks;
}
