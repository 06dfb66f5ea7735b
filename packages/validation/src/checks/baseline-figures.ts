import type { Experiment } from "../laboratory.ts";

export type Figure = readonly [value: number, standardError: number];

interface BaselinePoint extends Pick<Experiment, "radio" | "users"> {
  readonly name: string;
  readonly perturbation: number;
  /** By scheme: edge throughput, sum throughput, and coverage at 3 bit/s/Hz. */
  readonly figures: Readonly<Record<string, Record<"edge" | "sum" | "above3", Figure>>>;
}

/** What the NumPy baseline under bench/ gives at these settings, with `--topologies 600 --drops 16`. */
export const BASELINE_POINTS: readonly BaselinePoint[] = [
  {
    name: "paper",
    perturbation: 100,
    figures: {
      coloring: { edge: [29.372, 0.061], sum: [109.22, 0.125], above3: [0.6353, 0.0009] },
      dynamic: { edge: [27.701, 0.087], sum: [114.23, 0.181], above3: [0.6445, 0.0011] },
      static: { edge: [21.475, 0.069], sum: [103.672, 0.171], above3: [0.5541, 0.0011] },
      uncoordinated: { edge: [23.721, 0.073], sum: [111.35, 0.168], above3: [0.604, 0.001] },
    },
  },
  {
    name: "K=2 active",
    perturbation: 200,
    users: { perStation: 8 },
    radio: { antennas: 6, usersPerSlot: 2, pathLossExponent: 3.7, snrDb: 85, interference: "active" },
    figures: {
      coloring: { edge: [36.927, 0.088], sum: [123.949, 0.254], above3: [0.598, 0.0011] },
      dynamic: { edge: [40.645, 0.143], sum: [168.401, 0.373], above3: [0.4432, 0.0012] },
      static: { edge: [33.873, 0.115], sum: [148.047, 0.33], above3: [0.3628, 0.001] },
      uncoordinated: { edge: [40.221, 0.128], sum: [166.059, 0.35], above3: [0.422, 0.0011] },
    },
  },
];
