import type { Arena } from "@chromacell/kernel";
import * as K from "../generated/kernel.ts";
import { choleskyOf, meanLeakageOf } from "./conditions.ts";
import { drawStock, type Stock } from "./stock.ts";
import { ANGLE_SCALING } from "./tables.ts";
import type { Condition, Panel, Setup, ZenithLaw } from "./types.ts";

export const wavelengthOf = ({ carrierGhz }: Setup): number => K.LIGHT_SPEED / (carrierGhz * 1e9);

function loadZenithLaw(arena: Arena, { urbanOffset: offset, ...law }: ZenithLaw): K.ZenithLaw {
  return new K.ZenithLaw(arena, {
    ...law,
    hasUrbanOffset: offset !== undefined,
    offsetLimit: offset?.limit,
    offsetSlope: offset?.slope,
    offsetNearest: offset?.nearest,
    offsetLevel: offset?.level,
    offsetPerHeight: offset?.perHeight,
  });
}

function loadCondition(arena: Arena, condition: Condition): K.Condition {
  const { lgDs, lgAsd, lgAsa, lgZsa, kDb = [0, 0], xprDb, zenith, clusters } = condition;
  const [, k, ds, asd, asa, zsd, zsa] = choleskyOf(condition);
  // In the kernel's order, each parameter's law and its row of the Cholesky factor.
  const laws = [lgAsd, lgAsa, [0, zenith.deviation], lgZsa, lgDs, [kDb[0] / 10, kDb[1] / 10]];
  const rows = [asd, asa, zsd, zsa, ds, k];
  const mixingOf = (j: number): number[] => [...rows.map((row, i) => laws[i][1] * (row[j] ?? 0)), 0, 0];
  return new K.Condition(arena, {
    ...condition,
    hasDirectRay: condition.kDb !== undefined,
    means: laws.map(([mean]) => mean),
    mixing: zsa.flatMap((_, j) => mixingOf(j)),
    fineness: condition.correlationDistances.map((distance) => 1 / distance),
    zenith: loadZenithLaw(arena, zenith),
    clusterDs: condition.clusterDsNs * 1e-9,
    clusterSpreads: [condition.clusterAsd, condition.clusterAsa, 0, condition.clusterZsa].map((x) => x / 360),
    azimuthScaling: ANGLE_SCALING[clusters][0],
    zenithScaling: ANGLE_SCALING[clusters][1],
    xprMeanDb: xprDb[0],
    xprDeviationDb: xprDb[1],
    meanLeakage: meanLeakageOf(condition),
  });
}

/** A row of `Model.panels`. */
function panelFields({ bearing, mechanicalTilt, elements, tilt, beamwidth, gainDbi }: Panel): number[] {
  // Table 7.3-1 loses 12 dB at one beamwidth, and an octave of amplitude is 6.02 dB.
  const octavesAtOneTurn = (width: number): number => (12 * (360 / width) ** 2) / (20 * Math.log10(2));
  return [
    bearing / 360,
    mechanicalTilt / 360,
    elements,
    Math.sin((tilt * Math.PI) / 180),
    Math.exp((gainDbi * Math.LN10) / 20),
    octavesAtOneTurn(beamwidth),
    beamwidth === Infinity ? 0 : octavesAtOneTurn(65),
  ];
}

/** Turns rows of equal length into columns, one after the other. */
const transposed = (rows: readonly (readonly number[])[]): number[] =>
  rows[0].flatMap((_, i) => rows.map((row) => row[i]));

function stockColumns({ waves, couplings }: Stock): Pick<K.Model, "waves" | "couplings"> {
  const all = waves.flat();
  return {
    waves: Float32Array.from(all.flatMap((_, i) => (i % 4 === 0 ? transposed(all.slice(i, i + 4)) : []))),
    couplings: Float32Array.from(
      couplings.flatMap((four) => transposed(four.map((angles) => angles.flat()))),
    ),
  };
}

let stock: ReturnType<typeof stockColumns> | undefined;

function roomToWork(arena: Arena): Pick<K.Model, "path" | "clusters" | "rays" | "aim"> {
  const sized = <Name extends string>(length: number, ...names: Name[]): Record<Name, number> =>
    Object.fromEntries(names.map((name) => [name, length])) as Record<Name, number>;
  const rays = 4 * K.MOST_RAYS;
  return {
    path: new K.Path(arena, {}),
    clusters: new K.Clusters(arena, {
      ...sized(4, "spreads", "widths", "middles"),
      ...sized(
        K.MOST_CLUSTERS,
        "delays",
        "rayPowers",
        "depths",
        "unsortedDelays",
        "levels",
        "order",
        "centres",
      ),
    }),
    rays: new K.Rays(arena, {
      ...sized(rays, "power", "aod", "zod", "cosZod", "aoa", "zoa", "doppler", "pairTurns"),
      tapDelays: 4 * K.MOST_TAPS,
      received: 8 * rays,
    }),
    aim: new K.Aim(
      arena,
      sized(rays, "amplitude", "row", "column", "azimuth", "zenith", "y", "z", "cosPsi", "sinPsi", "corner"),
    ),
  };
}

/** The kernel's record of a set-up, with a panel for each station. */
export function loadModel(arena: Arena, setup: Setup, panels: readonly Panel[]): K.Model {
  stock ??= stockColumns(drawStock());
  const { conditions, array, terminal } = setup;
  return new K.Model(arena, {
    los: loadCondition(arena, conditions.los),
    nlos: loadCondition(arena, conditions.nlos),
    indoorLos: loadCondition(arena, conditions.indoorLos),
    indoorNlos: loadCondition(arena, conditions.indoorNlos),
    wavelength: wavelengthOf(setup),
    ...stock,
    panels: panels.flatMap(panelFields),
    ...array,
    horizontalSpacing: array.spacing[0],
    verticalSpacing: array.spacing[1],
    userAntennas: terminal.antennas,
    userDowntilt: terminal.downtilt / 360,
    ...roomToWork(arena),
  });
}
