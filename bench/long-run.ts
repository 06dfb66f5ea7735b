import { readSites } from "@chromacell/sites";
import { formatTable } from "@chromacell/text";
import {
  type Contender,
  figuresOf,
  measure,
  paperGrid,
  ratioOf,
  type Sample,
  type Setting,
} from "./long-run-measure.ts";

const POISSON = {
  kind: "poisson",
  density: 25,
  width: 2000,
  height: 2000,
  margin: 400,
  wrapAround: false,
} as const;

const RIVALS: readonly Contender[] = ["dynamic random", "dynamic fair", "uncoordinated fair"];
const EVERY_SCHEME = ["coloring", "dynamic", "static", "uncoordinated"].flatMap((name): Contender[] => [
  `${name} random`,
  `${name} fair`,
]);

interface Case extends Setting {
  readonly title: string;
  /** Measure every scheme, and not only the rivals of `balanced`. */
  readonly inFull?: boolean;
}

async function casesOf(sitesFile: string | undefined): Promise<Case[]> {
  const grids = [40, 15, 5].flatMap((perStation) =>
    [100, 200].map((p) => ({
      title: `grid ${p}`,
      layout: paperGrid(p),
      perStation,
      inFull: perStation === 40,
    })),
  );
  const sites = sitesFile === undefined ? [] : [(await readSites(sitesFile)).topology];
  return [
    ...grids,
    { title: "grid 100, N = 8", layout: paperGrid(100), perStation: 40, antennas: 8 },
    { title: "Poisson", layout: POISSON, perStation: 40, inFull: true },
    ...sites.map((layout) => ({ title: "sites", layout, perStation: 40, inFull: true })),
  ];
}

function figureCells(samples: readonly Sample[]): string[] {
  const { mean, edgeMean, p5, unserved } = figuresOf(samples);
  return [...[mean, edgeMean, p5].map((value) => value.toFixed(2)), `${(100 * unserved).toFixed(1)}%`];
}

function ratioCells(top: readonly Sample[], bottom: readonly Sample[]): string[] {
  return (["mean", "edgeMean", "p5"] as const).map((figure) => {
    const { ratio, ci } = ratioOf(top, bottom, figure);
    return Number.isFinite(ratio + ci) ? `${ratio.toFixed(3)} ± ${ci.toFixed(3)}` : "-";
  });
}

/**
 * The comparison of docs/schemes.md, as a table: what users get in the long run under each scheme, and what
 * `balanced` gives them over that. It is seeded, so no figure depends on the machine.
 */
export async function benchLongRun({
  sites,
  replicates = 50,
}: {
  sites?: string;
  replicates?: number;
} = {}): Promise<string> {
  const rows = (await casesOf(sites)).flatMap((setting) => {
    const label = [setting.title, String(setting.perStation)];
    const balanced = measure(setting, "balanced fair", replicates);
    const others = new Set([...(setting.inFull ? EVERY_SCHEME : []), ...RIVALS]);
    return [
      [...label, "balanced", ...figureCells(balanced), "", "", ""],
      ...Array.from(others, (contender) => {
        const samples = measure(setting, contender, replicates);
        return [...label, contender, ...figureCells(samples), ...ratioCells(balanced, samples)];
      }),
    ];
  });
  const figures = ["mean", "edge mean", "p5"];
  return formatTable(
    ["layout", "users", "scheme", ...figures, "unserved", ...figures.map((figure) => `balanced / ${figure}`)],
    rows,
  );
}
