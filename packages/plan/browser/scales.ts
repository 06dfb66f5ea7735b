/** Bands of colour. Each limit lies between two of them, so there is one colour more. */
export interface Scale {
  readonly limits: readonly number[];
  readonly colours: readonly string[];
}

// Each scale changes in lightness, and none sets red against green, so they hold under colour blindness.
const VIRIDIS = ["#440154", "#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39", "#fde725"];

/** ColorBrewer's YlOrBr, and then the oranges of its PuOr against the blues of its RdBu. */
export const LOAD: Scale = {
  limits: [20, 40, 60, 80],
  colours: ["#fff7bc", "#fed98e", "#fe9929", "#d95f0e", "#993404"],
};
export const GAIN: Scale = {
  limits: [-20, -10, 0, 10, 20],
  colours: ["#b35806", "#e08214", "#fdb863", "#92c5de", "#4393c3", "#2166ac"],
};
export const ERROR: Scale = {
  limits: [-15, -9, -3, 3, 9, 15],
  colours: ["#7f3b08", "#e08214", "#fdb863", "#cfd2d7", "#92c5de", "#4393c3", "#053061"],
};

export const SINR: Scale = { limits: [-5, 0, 5, 10, 15, 20, 25], colours: VIRIDIS };

/** A town's powers lie far above a country's, so the bands of 5 or 10 dB are set about most of these values. */
export function rsrpScale(values: Float32Array): Scale {
  const sorted = values.filter((_, i) => i % 23 === 0).sort();
  const [low, high] = [0.03, 0.97].map((share) => sorted[Math.floor(share * sorted.length)]);
  const step = high - low > 45 ? 10 : 5;
  const middle = Math.round((low + high) / 2 / step);
  return { limits: [-3, -2, -1, 0, 1, 2, 3].map((band) => step * (middle + band)), colours: VIRIDIS };
}

export function bandOf({ limits }: Scale, value: number): number {
  let band = 0;
  while (band < limits.length && value >= limits[band]) band++;
  return band;
}

export const colourOf = (scale: Scale, value: number): string => scale.colours[bandOf(scale, value)];
