/** A cost at some parameters, its gradient, and a positive estimate of each second derivative. */
export interface Slope {
  readonly cost: number;
  readonly gradient: Float64Array;
  readonly curvature: Float64Array;
}

interface Step {
  readonly moved: Float64Array;
  readonly turned: Float64Array;
}

const REMEMBERED = 20;
const MOST_STEPS = 150;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

const plus = (a: Float64Array, scale: number, b: Float64Array): Float64Array =>
  a.map((value, i) => value + scale * b[i]);

/** The inverse Hessian times the gradient, by the two loops of Nocedal and Wright's algorithm 7.4. */
function ascent({ gradient, curvature }: Slope, steps: readonly Step[]): Float64Array {
  const scaled = (vector: Float64Array): Float64Array => vector.map((value, i) => value / curvature[i]);
  let vector = gradient;
  const shares = steps.map(({ moved, turned }) => {
    const share = dot(moved, vector) / dot(moved, turned);
    vector = plus(vector, -share, turned);
    return share;
  });
  const [last] = steps;
  const size = last ? dot(last.moved, last.turned) / dot(last.turned, scaled(last.turned)) : 0.25;
  vector = scaled(vector).map((value) => size * value);
  for (const [i, { moved, turned }] of [...steps.entries()].reverse())
    vector = plus(vector, shares[i] - dot(turned, vector) / dot(moved, turned), moved);
  return vector;
}

/** The parameters of least cost, by L-BFGS. It stops once three steps in a row each gain under `tolerance`. */
export function minimize(
  slopeAt: (at: Float64Array) => Slope,
  start: Float64Array,
  tolerance: number,
): Float64Array {
  let [at, here] = [start, slopeAt(start)];
  const steps: Step[] = [];
  for (let step = 0, idle = 0; step < MOST_STEPS && idle < 3; step++) {
    const up = ascent(here, steps);
    let length = 1;
    let there = slopeAt(plus(at, -length, up));
    while (!(there.cost <= here.cost - 1e-4 * length * dot(up, here.gradient))) {
      length /= 3;
      if (length < 1e-8) return at;
      there = slopeAt(plus(at, -length, up));
    }
    const taken = {
      moved: up.map((value) => -length * value),
      turned: plus(there.gradient, -1, here.gradient),
    };
    if (dot(taken.moved, taken.turned) > 0) steps.unshift(taken);
    steps.length = Math.min(steps.length, REMEMBERED);
    idle = here.cost - there.cost < tolerance ? idle + 1 : 0;
    [at, here] = [plus(at, -length, up), there];
  }
  return at;
}
