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

/** Bands of 3, 5 or 10 dB, whichever are the narrowest to span most of the values. These are sorted. */
export function decibelScale(values: ArrayLike<number>): Scale {
  const [low, high] = [0.03, 0.97].map((share) => values[Math.floor(share * values.length)]);
  const step = [3, 5].find((db) => VIRIDIS.length * db >= high - low) ?? 10;
  const first = Math.round((low + high) / 2 / step) - (VIRIDIS.length - 2) / 2;
  return { limits: VIRIDIS.slice(1).map((_, i) => step * (first + i)), colours: VIRIDIS };
}

export function bandOf({ limits }: Scale, value: number): number {
  let band = 0;
  while (band < limits.length && value >= limits[band]) band++;
  return band;
}

export const colourOf = (scale: Scale, value: number): string => scale.colours[bandOf(scale, value)];
