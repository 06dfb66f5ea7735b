// A censored regression. Powers are normal about the trend, and each is listed or missing as `Hearing` says. So a
// reading has its density times the chance to be listed, and a missing cell the chance of a power that is not listed.
import { emptyLink, type PowerModel } from "../power-model.ts";
import { cumulative, density, edgeAt, type Hearing, LISTING_TERMS, MOST_SHARE, shareOf } from "./hearing.ts";
import { bySquare, evenly, type Logged } from "./log.ts";
import { minimize, type Slope } from "./minimize.ts";
import { type Fit, TERM_PRIORS, TERMS, writeTerms } from "./trend.ts";

/** The cells that count at a place: its nearest, so that the choice owes nothing to what was heard. */
const CANDIDATES = 64;

/** The fit takes one place from each square of this many metres, so that a stop at the lights counts once. */
const SQUARE = 20;
const [USUAL_PLACES, PLACES_PER_CELL] = [2500, 10];

/** The deviation in dB of the prior of a cell's offset. */
const OFFSET_PRIOR = 3;

/** The parameters are the terms, these, and then the offsets. The deviation is a logarithm, and the softness a logit. */
const [DEVIATION, FLOOR, WINDOW, SOFTNESS, LISTING] = [0, 1, 2, 3, 4].map((at) => TERMS + at);
const OFFSETS = LISTING + LISTING_TERMS;

/** The deviations of the priors of those, about their first guess. */
const OTHER_PRIORS = [3, 30, 30, 3, 5, 5, 0.5];

/** A phone's own error and fading blur the edge of hearing by about this many dB. A softer edge would mimic any loss of rows. */
const SOFTEST = 2;

/** These keep the likelihood finite for a log with no noise, a sharp edge, or a stray reading under it. */
const [LEAST_DB, STRAY] = [0.3, 1e-6];

/** The links of one place. `heard` is NaN for a missing cell, and `terms` is [link][term]. */
interface Sample {
  readonly place: Logged;
  readonly stations: readonly number[];
  readonly untuned: Float64Array;
  readonly heard: Float64Array;
  readonly terms: Float64Array;
}

function sampleAt(model: PowerModel, place: Logged): Sample {
  const stations = model.nearest(place.x, place.y, CANDIDATES);
  const link = emptyLink();
  const [untuned, heard, terms] = [1, 1, TERMS].map((width) => new Float64Array(width * stations.length));
  for (const [i, station] of stations.entries()) {
    untuned[i] = model.link(station, place.x, place.y, link).rsrp;
    heard[i] = place.stations.includes(station) ? place.rsrp[place.stations.indexOf(station)] : Number.NaN;
    writeTerms(link, model.equipment[station].height, terms, TERMS * i);
  }
  return { place, stations, untuned, heard, terms };
}

function fitAt(at: Float64Array): Fit {
  const hearing: Hearing = {
    floor: at[FLOOR],
    window: at[WINDOW],
    softness: LEAST_DB + (SOFTEST - LEAST_DB) / (1 + Math.exp(-at[SOFTNESS])),
    listing: at.subarray(LISTING, OFFSETS),
  };
  const deviation = LEAST_DB + Math.exp(at[DEVIATION]);
  return { terms: at.subarray(0, TERMS), offsets: at.subarray(OFFSETS), deviation, hearing };
}

/** Adds the cost of one place, which is minus its log-likelihood, to the gradient and the curvature, and returns it. */
function addPlace(
  { place, stations, untuned, heard, terms }: Sample,
  fit: Fit,
  { gradient, curvature }: Slope,
): number {
  const { deviation, hearing, offsets } = fit;
  const { floor, window, softness } = hearing;
  const blur = Math.sqrt(deviation * deviation + softness * softness);
  const edge = edgeAt(hearing, place);
  const threshold = Math.max(edge, place.lastListed);
  const ofWindow = 1 / (1 + Math.exp(floor + window - place.strongest));
  let [cost, byDeviation, bySoftness, byEdge, byFloor] = [0, 0, 0, 0, 0];
  for (let i = 0; i < stations.length; i++) {
    let mean = untuned[i] + offsets[stations[i]];
    for (let term = 0; term < TERMS; term++) mean += fit.terms[term] * terms[TERMS * i + term];
    const share = shareOf(hearing, terms, TERMS * i);
    let byMean: number;
    let byShare: number;
    if (Number.isNaN(heard[i])) {
      const z = (mean - threshold) / blur;
      if (z < -4.5) continue;
      const height = density(z);
      const listed = cumulative(z, height);
      const missing = 1 - share * listed;
      cost -= Math.log(missing);
      byMean = (share * height) / (missing * blur);
      byDeviation -= (byMean * z * deviation) / blur;
      bySoftness -= (byMean * z * softness) / blur;
      byShare = listed / missing;
      if (threshold === edge) byEdge -= byMean;
    } else {
      const error = (heard[i] - mean) / deviation;
      // The window hangs from the strongest cell, which has only the floor to clear.
      const isStrongest = heard[i] === place.strongest;
      const z = (heard[i] - (isStrongest ? floor : edge)) / softness;
      const height = density(z);
      const listed = cumulative(z, height) + STRAY;
      const byThreshold = height / (listed * softness);
      cost += 0.5 * error * error + Math.log(deviation / (share * listed));
      byMean = -error / deviation;
      byDeviation += (1 - error * error) / deviation;
      bySoftness += byThreshold * z;
      byShare = -1 / share;
      if (isStrongest) byFloor += byThreshold;
      else byEdge += byThreshold;
    }
    gradient[OFFSETS + stations[i]] += byMean;
    curvature[OFFSETS + stations[i]] += byMean * byMean;
    for (let term = 0; term < TERMS; term++) {
      const own = byMean * terms[TERMS * i + term];
      gradient[term] += own;
      curvature[term] += own * own;
    }
    for (let term = 0; term < LISTING_TERMS; term++) {
      const own = byShare * share * (1 - share / MOST_SHARE) * terms[TERMS * i + term];
      gradient[LISTING + term] += own;
      curvature[LISTING + term] += own * own;
    }
  }
  const others = [
    byDeviation * (deviation - LEAST_DB),
    byFloor + byEdge * (1 - ofWindow),
    -byEdge * ofWindow,
    (bySoftness * (softness - LEAST_DB) * (SOFTEST - softness)) / (SOFTEST - LEAST_DB),
  ];
  for (let i = 0; i < others.length; i++) {
    gradient[DEVIATION + i] += others[i];
    curvature[DEVIATION + i] += others[i] * others[i];
  }
  return cost;
}

/** A first guess: the readings' own mean and deviation, and a floor and a window that nearly all of them clear. */
function firstGuess(samples: readonly Sample[], stations: number): Float64Array {
  const errors = samples.flatMap(({ heard, untuned }) => [
    ...heard.map((dbm, i) => dbm - untuned[i]).filter(Number.isFinite),
  ]);
  const mean = (values: readonly number[]): number =>
    values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
  const quantile = (of: (place: Logged) => number, share: number): number =>
    Float64Array.from(samples, ({ place }) => of(place)).sort()[Math.floor(share * samples.length)];
  const guess = new Float64Array(OFFSETS + stations);
  guess[0] = mean(errors);
  guess[DEVIATION] = 0.5 * Math.log(1 + mean(errors.map((error) => (error - guess[0]) * (error - guess[0]))));
  guess[FLOOR] = quantile(({ rsrp }) => Math.min(...rsrp), 0.01) - 1;
  guess[WINDOW] = quantile(({ rsrp, strongest }) => strongest - Math.min(...rsrp), 0.99) + 1;
  guess[LISTING] = 2;
  return guess;
}

/** The likeliest global terms, offsets, deviation and rule of hearing. */
export function fitTrend(model: PowerModel, log: readonly Logged[]): Fit {
  const cells = new Set(log.flatMap(({ stations }) => [...stations])).size;
  const places = bySquare(log, SQUARE).map((square) => square[square.length >> 1]);
  const samples = evenly(places, Math.max(USUAL_PLACES, PLACES_PER_CELL * cells)).map((place) =>
    sampleAt(model, place),
  );
  const start = firstGuess(samples, model.equipment.length);
  const middles = start.map((value, i) => (i < DEVIATION ? 0 : value));
  const widths = start.map((_, i) => [...Object.values(TERM_PRIORS), ...OTHER_PRIORS][i] ?? OFFSET_PRIOR);
  const slopeAt = (at: Float64Array): Slope => {
    const curvature = widths.map((width) => 1 / (width * width));
    const gradient = at.map((value, i) => (value - middles[i]) * curvature[i]);
    const slope = {
      gradient,
      curvature,
      cost: 0.5 * gradient.reduce((sum, pull, i) => sum + pull * (at[i] - middles[i]), 0),
    };
    const fit = fitAt(at);
    for (const sample of samples) slope.cost += addPlace(sample, fit, slope);
    return slope;
  };
  return fitAt(minimize(slopeAt, start, 0.05));
}
