import { exists, Floats, none } from "../../../kernel/assembly/column";
import { add, all, div, log2Fast, mul } from "../../../kernel/assembly/math";

/** The rate that a station expects of a SINR: min(most, scale·log2(1 + SINR / gap)), and 0 below `least`. */
@unmanaged
export class RateCurve {
  scale: f32;
  gap: f32;
  least: f32;
  most: f32;
  /** Or else [step] a SINR, and the rate that reaching it adds. */
  steps: Floats = none<Floats>();
  stepCount: i32 = 0;
}

/** Interference fades, so a step counts by the chance x⁴ / (1 + x⁴) of reaching it, at x times its SINR. That is ±2 dB. */
function steppedRates(curve: RateCurve, sinr: v128): v128 {
  const inverse = div(all(1), f32x4.pmax(sinr, all(1e-6)));
  let rates = all(0);
  for (let step = 0; step < curve.stepCount; step++) {
    const short = f32x4.pmin(mul(inverse, curve.steps.splat(2 * step)), all(1e6));
    const square = mul(short, short);
    rates = add(rates, div(curve.steps.splat(2 * step + 1), add(mul(square, square), all(1))));
  }
  return rates;
}

export function ratesOf(curve: RateCurve, sinr: v128): v128 {
  if (exists(curve.steps)) return steppedRates(curve, sinr);
  const x = mul(sinr, all(1 / curve.gap));
  // Up to 1, x is a lower bound, which stands in where 1 + x rounds to 1.
  const shannon = f32x4.pmax(log2Fast(add(x, all(1))), f32x4.pmin(x, all(1)));
  return v128.and(
    f32x4.pmin(mul(shannon, all(curve.scale)), all(curve.most)),
    f32x4.ge(sinr, all(curve.least)),
  );
}
