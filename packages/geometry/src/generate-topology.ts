import type { Random } from "@chromacell/random";
import { deploymentOf, withSectors } from "./deployment.ts";
import { hardcoreStations } from "./hardcore-stations.ts";
import { ROW_PITCH, ringCentres, ringHexagons, ringsWindow, sitesInRings } from "./rings.ts";
import type { GeneratedLayout, LatticeLayout, RingsLayout, SmallCells, Topology } from "./types.ts";

/** On a hexagonal lattice, three sectors that start here point straight at neighbouring sites. */
export const FIRST_AZIMUTH = 30;

type BoxedLayout = Exclude<GeneratedLayout, RingsLayout>;

/** Draws a layout's stations. The layout must be one in which `layoutFaults` finds none. */
export function generateTopology(layout: GeneratedLayout, random: Random): Topology {
  const { sectors = 1, azimuth = FIRST_AZIMUTH, smallCells } = layout;
  const sites = hasRings(layout) ? sitesOfRings(layout, random) : sitesInBox(layout, random);
  const firstTier = withSectors(sites, sectors, azimuth);
  if (!smallCells) return firstTier;
  const count = poissonCount((smallCells.density * landArea(layout)) / 1e6, random);
  return withSmallCells(firstTier, scatter(layout, count, random), smallCells);
}

function sitesInBox(layout: BoxedLayout, random: Random): Topology {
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

const ringsOf = ({ rings, spacing }: RingsLayout): NonNullable<Topology["rings"]> => ({
  count: rings,
  spacing,
});

function sitesOfRings(layout: RingsLayout, random: Random): Topology {
  const rings = ringsOf(layout);
  const stations = ringCentres(rings);
  for (let at = 0; at < stations.length; at += 2) {
    const [u, v] = pointInDisc(random);
    stations[at] += u * layout.perturbation;
    stations[at + 1] += v * layout.perturbation;
  }
  return { stations, rings, window: ringsWindow(rings), margin: 0, wrapAround: layout.wrapAround };
}

/** Uniform points of a layout's land. A hexagon is three rhombi, each spanned by two corners that are 120° apart. */
function scatter(layout: GeneratedLayout, count: number, random: Random): Float64Array {
  if (!hasRings(layout)) {
    const size = windowSize(layout);
    return new Float64Array(2 * count).map((_, at) => random.uniform() * size[at % 2]);
  }
  const centres = ringCentres(ringsOf(layout));
  const [corners] = ringHexagons({ count: 0, spacing: layout.spacing });
  const points = Array.from({ length: count }, () => {
    const [cell, corner] = [2 * random.below(centres.length / 2), 4 * random.below(3)];
    const [u, v] = [random.uniform(), random.uniform()];
    return [0, 1].map(
      (i) => centres[cell + i] + u * corners[corner + i] + v * corners[((corner + 4) % 12) + i],
    );
  });
  return Float64Array.from(points.flat());
}

/** The second tier's stations come after the first's. */
function withSmallCells(
  firstTier: Topology,
  places: Float64Array,
  { powerDb, height }: SmallCells,
): Topology {
  const { site, azimuth } = deploymentOf(firstTier);
  const length = site.length + places.length / 2;
  const column = (large: number, small: number): Float64Array =>
    new Float64Array(length).fill(large).fill(small, site.length);
  const stations = new Float64Array(2 * length);
  stations.set(firstTier.stations);
  stations.set(places, firstTier.stations.length);
  const sites = (site.at(-1) ?? -1) + 1;
  const deployment = {
    site: new Int32Array(length).map((_, station) => site[station] ?? sites + station - site.length),
    azimuth: new Float64Array(length).map((_, station) => azimuth[station] ?? Number.NaN),
    height: column(Number.NaN, height ?? Number.NaN),
    powerOffsetDb: column(0, powerDb),
  };
  return { ...firstTier, stations, deployment };
}

/** The mean number of the first tier's sites. */
export function expectedSites(layout: GeneratedLayout): number {
  if (hasRings(layout)) return sitesInRings(layout.rings);
  return isLattice(layout)
    ? layout.rows * layout.columns
    : (layout.density * layout.width * layout.height) / 1e6;
}

/** The mean number of stations, with every sector and small cell. */
export function expectedStations(layout: GeneratedLayout): number {
  return (
    expectedSites(layout) * (layout.sectors ?? 1) +
    ((layout.smallCells?.density ?? 0) * landArea(layout)) / 1e6
  );
}

/** The area over which users fall, in m². */
export function landArea(layout: GeneratedLayout): number {
  if (hasRings(layout)) return sitesInRings(layout.rings) * ROW_PITCH * layout.spacing ** 2;
  const [width, height] = windowSize(layout);
  return width * height;
}

/** The window, which is the same in every replicate. */
export function generatedWindow(layout: GeneratedLayout): Float64Array {
  if (hasRings(layout)) return ringsWindow(ringsOf(layout));
  const [width, height] = windowSize(layout);
  return Float64Array.of(0, 0, width, 0, width, height, 0, height);
}

export function hasRings(layout: GeneratedLayout): layout is RingsLayout {
  return "rings" in layout && layout.rings !== undefined;
}

export function isLattice(layout: GeneratedLayout): layout is LatticeLayout | RingsLayout {
  return layout.kind === "grid" || layout.kind === "hex";
}

export function windowSize(layout: BoxedLayout): [width: number, height: number] {
  if (!isLattice(layout)) return [layout.width, layout.height];
  return [
    layout.columns * layout.spacing,
    layout.rows * layout.spacing * (layout.kind === "hex" ? ROW_PITCH : 1),
  ];
}

function drawStations(layout: BoxedLayout, random: Random): Float64Array {
  switch (layout.kind) {
    case "grid":
      return gridStations(layout, random);
    case "hex":
      return hexStations(layout, random);
    case "poisson":
      return scatter(layout, poissonCount(expectedSites(layout), random), random);
    case "hardcore":
      // Rounded at random, so that the mean density is the one asked for in a window of any size.
      return hardcoreStations(layout, Math.floor(expectedSites(layout) + random.uniform()), random);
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
      const [u, v] = pointInDisc(random);
      stations[at++] = (column + (row % 2 ? 0.75 : 0.25)) * spacing + u * perturbation;
      stations[at++] = (row + 0.5) * spacing * ROW_PITCH + v * perturbation;
    }
  }
  return stations;
}

/** A uniform point of the disc of diameter 1 about the origin. */
function pointInDisc(random: Random): [number, number] {
  for (;;) {
    const [u, v] = [random.uniform() - 0.5, random.uniform() - 0.5];
    if (u * u + v * v <= 0.25) return [u, v];
  }
}

/** Draws a Poisson count, as the number of arrivals of a unit-rate process by the time `mean`. */
function poissonCount(mean: number, random: Random): number {
  let count = 0;
  const gap = (): number => -Math.log(random.uniform());
  for (let time = gap(); time < mean; time += gap()) count++;
  return count;
}
