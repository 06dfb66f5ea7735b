import type { Random } from "@chromacell/random";
import { hardcoreStations } from "./hardcore-stations.ts";
import type { GeneratedLayout, LatticeLayout, PoissonLayout, Topology } from "./types.ts";

const ROW_PITCH = Math.sqrt(3) / 2;

/** Draws a layout's stations. The layout must be one in which `layoutFaults` finds none. */
export function generateTopology(layout: GeneratedLayout, random: Random): Topology {
  const [width, height] = windowSize(layout);
  const stations = drawStations(layout, random);
  if (layout.wrapAround) {
    for (let at = 0; at < stations.length; at++) {
      const period = at % 2 ? height : width;
      stations[at] -= period * Math.floor(stations[at] / period);
    }
  }
  return {
    stations,
    window: generatedWindow(layout),
    margin: layout.wrapAround ? 0 : layout.margin,
    wrapAround: layout.wrapAround,
  };
}

/** The mean number of stations. */
export function expectedStations(layout: GeneratedLayout): number {
  return isLattice(layout)
    ? layout.rows * layout.columns
    : (layout.density * layout.width * layout.height) / 1e6;
}

/** The window, which is the same in every replicate. */
export function generatedWindow(layout: GeneratedLayout): Float64Array {
  const [width, height] = windowSize(layout);
  return Float64Array.of(0, 0, width, 0, width, height, 0, height);
}

export function isLattice(layout: GeneratedLayout): layout is LatticeLayout {
  return layout.kind === "grid" || layout.kind === "hex";
}

export function windowSize(layout: GeneratedLayout): [width: number, height: number] {
  if (!isLattice(layout)) return [layout.width, layout.height];
  return [
    layout.columns * layout.spacing,
    layout.rows * layout.spacing * (layout.kind === "hex" ? ROW_PITCH : 1),
  ];
}

function drawStations(layout: GeneratedLayout, random: Random): Float64Array {
  switch (layout.kind) {
    case "grid":
      return gridStations(layout, random);
    case "hex":
      return hexStations(layout, random);
    case "poisson":
      return poissonStations(layout, random);
    case "hardcore":
      // Rounded at random, so that the mean density is the one asked for in a window of any size.
      return hardcoreStations(layout, Math.floor(expectedStations(layout) + random.uniform()), random);
  }
}

function gridStations({ rows, columns, spacing, perturbation }: LatticeLayout, random: Random): Float64Array {
  const stations = new Float64Array(2 * rows * columns);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      stations[at++] = (column + 0.5) * spacing + (random.uniform() - 0.5) * perturbation;
      stations[at++] = (row + 0.5) * spacing + (random.uniform() - 0.5) * perturbation;
    }
  }
  return stations;
}

/** The lattice is centred in its window: even rows start a quarter of a spacing in, odd rows three quarters. */
function hexStations({ rows, columns, spacing, perturbation }: LatticeLayout, random: Random): Float64Array {
  const stations = new Float64Array(2 * rows * columns);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      let u: number;
      let v: number;
      do {
        u = random.uniform() - 0.5;
        v = random.uniform() - 0.5;
      } while (u * u + v * v > 0.25);
      stations[at++] = (column + (row % 2 ? 0.75 : 0.25)) * spacing + u * perturbation;
      stations[at++] = (row + 0.5) * spacing * ROW_PITCH + v * perturbation;
    }
  }
  return stations;
}

function poissonStations(layout: PoissonLayout, random: Random): Float64Array {
  // The count is that of a unit-rate process's arrivals by the time `mean`.
  const mean = expectedStations(layout);
  let count = 0;
  const gap = (): number => -Math.log(random.uniform());
  for (let time = gap(); time < mean; time += gap()) count++;
  return new Float64Array(2 * count).map(
    (_, at) => random.uniform() * (at % 2 ? layout.height : layout.width),
  );
}
