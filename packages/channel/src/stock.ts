// What would be slow to draw for every path is drawn once, and each path picks from that stock by its key.
import { Random } from "@chromacell/random";
import { COUPLINGS, FIELDS, WAVES } from "../generated/kernel.ts";
import { SUB_CLUSTERS } from "./tables.ts";

/** The offsets of a cluster's 20 rays in AOD, AOA, ZOD and ZOA, for spreads of 1°: [angle][ray]. */
type Coupling = readonly (readonly number[])[];

export interface Stock {
  /** [field][wave] The wave vectors of random fields, in turns per correlation distance. */
  readonly waves: readonly (readonly (readonly [x: number, y: number])[])[];
  /** [entry][cluster] Couplings for four clusters: first the entries for the four strongest, then as many for others. */
  readonly couplings: readonly (readonly Coupling[])[];
}

/**
 * Waves of random phase add up to a field whose correlation is exp(−d) if their wave numbers k follow its spectrum,
 * P(k ≤ κ) = 1 − 1 / √(1 + κ²). Each wave takes its own part of that law, so that few are needed.
 */
function drawWave(wave: number, random: Random): [number, number] {
  const share = (wave + random.uniform()) / WAVES;
  const turns = Math.sqrt(1 / (1 - share) ** 2 - 1) / (2 * Math.PI);
  const direction = 2 * Math.PI * random.uniform();
  return [turns * Math.cos(direction), turns * Math.sin(direction)];
}

function shuffled(values: readonly number[], random: Random): number[] {
  const result = [...values];
  for (let i = result.length - 1; i > 0; i--) {
    const j = random.below(i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

/** Step 8: a cluster's angles are coupled at random, and within each sub-cluster where it has those. */
function drawCoupling(isSplit: boolean, random: Random): Coupling {
  const groups = isSplit ? SUB_CLUSTERS : [SUB_CLUSTERS.flat()];
  return Array.from({ length: 4 }, () => groups.flatMap((group) => shuffled(group, random)));
}

const list = <T>(length: number, item: (index: number) => T): T[] =>
  Array.from({ length }, (_, i) => item(i));

/** It is the same in every run. */
export function drawStock(): Stock {
  const random = new Random(0, 0, "multipath");
  return {
    waves: list(FIELDS, () => list(WAVES, (wave) => drawWave(wave, random))),
    couplings: list(2 * COUPLINGS, (entry) =>
      list(4, (n) => drawCoupling(entry < COUPLINGS && n < 2, random)),
    ),
  };
}
