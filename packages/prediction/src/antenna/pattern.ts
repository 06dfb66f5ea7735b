// Angles are degrees. In a panel's own frame, `aside` runs clockwise from its normal and `below` down from it.

/** An antenna's gain in dBi toward a direction of its own frame. */
export type Pattern = (aside: number, below: number) => number;

export const RADIAN: number = Math.PI / 180;

/** Unlike `**`, Math.exp gives the same last digit on every Node, and point ids hash these powers. */
export const fromDb = (db: number): number => Math.exp((db / 10) * Math.LN10);
export const toDb = (ratio: number): number => (10 / Math.LN10) * Math.log(ratio);

/** TR 38.901, Table 7.3-1 and (7.3-1): a column of elements half a wavelength apart, steered down by `tilt`. */
export function columnPattern(gainDbi: number, elements: number, beamwidth: number, tilt: number): Pattern {
  const steered = Math.sin(tilt * RADIAN);
  return (aside, below) => {
    const [across, down] = [aside / beamwidth, below / 65];
    const phase = (Math.PI / 2) * (Math.sin(below * RADIAN) - steered);
    const sum = Math.abs(Math.sin(phase)) < 1e-9 ? elements : Math.sin(elements * phase) / Math.sin(phase);
    return (
      gainDbi - Math.min(12 * (across * across + down * down), 30) + toDb((sum * sum) / elements + 1e-12)
    );
  };
}

/** The pattern of a panel that is turned down, in the frame of one that stands upright (TR 38.901, 7.1.3). */
export function turnedDown(pattern: Pattern, degrees: number): Pattern {
  if (degrees === 0) return pattern;
  const [cos, sin] = [Math.cos(degrees * RADIAN), Math.sin(degrees * RADIAN)];
  return (aside, below) => {
    const level = Math.cos(below * RADIAN);
    const ahead = level * Math.cos(aside * RADIAN);
    const down = Math.sin(below * RADIAN);
    return pattern(
      Math.atan2(level * Math.sin(aside * RADIAN), ahead * cos + down * sin) / RADIAN,
      Math.asin(Math.max(-1, Math.min(1, down * cos - ahead * sin))) / RADIAN,
    );
  };
}

/** A vendor's two cuts through a pattern, as losses in dB from its peak at each whole degree from 0 to 359. */
export interface Cuts {
  /** Clockwise from the normal, seen from above. */
  readonly horizontal: Float64Array;
  /** Down from the horizon in front, so that 90 is the ground and 180 the horizon behind. */
  readonly vertical: Float64Array;
}

function lossAt(cut: Float64Array, degrees: number): number {
  const whole = Math.floor(degrees);
  const at = ((whole % 360) + 360) % 360;
  return cut[at] + (degrees - whole) * (cut[(at + 1) % 360] - cut[at]);
}

/**
 * A whole pattern from its cuts, with the beam steered down by `steer` more. The loss is the horizontal cut's, plus
 * what the vertical cut adds to that in front and behind, each by how near the direction is to it.
 */
export function patternOfCuts({ horizontal, vertical }: Cuts, gainDbi: number, steer: number): Pattern {
  return (aside, below) => {
    const behind = Math.abs(aside) / 180;
    const front = lossAt(vertical, below - steer) - horizontal[0];
    const back = lossAt(vertical, 180 - below + steer) - horizontal[180];
    return gainDbi - Math.max(0, lossAt(horizontal, aside) + (1 - behind) * front + behind * back);
  };
}
