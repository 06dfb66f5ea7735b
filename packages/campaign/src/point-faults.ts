import { expectedSites, expectedStations, layoutFaults } from "@chromacell/geometry";
import { propagationFaults } from "@chromacell/propagation";
import {
  builtInSchemes,
  LARGEST_CLUSTER,
  poolSize,
  type RadioOptions,
  reservesAntennas,
  type Scheme,
} from "@chromacell/radio";
import { count, listOf, plural } from "@chromacell/text";
import { coordinationFaults } from "./coordination-faults.ts";
import { windowSide } from "./defaults.ts";
import type { PointFault } from "./faults.ts";
import { LIMITS } from "./limits.ts";
import { trafficFaults } from "./traffic-faults.ts";
import type { Setup } from "./types.ts";

const layoutKeys = (...names: string[]): string[] => [...names, "kind"].map((name) => `layout.${name}`);

const SIZE_KEYS = layoutKeys(
  "rows",
  "columns",
  "rings",
  "density",
  "width",
  "height",
  "file",
  "sectors",
  "smallCells.density",
);

/** What else a fault of a layout's key rests on. */
const RELATED: Readonly<Record<string, readonly string[]>> = {
  margin: ["spacing", "rows", "columns", "rings", "width", "height", "wrapAround"],
  perturbation: ["spacing"],
  rows: ["wrapAround", "rings"],
  density: ["minDistance", "width", "height", "wrapAround"],
};

/** The size of the clusters that a scheme is certain to form, or 1 if it may form none. */
const clusterSizeOf = ({ pairs, clusters }: Scheme, { patterns }: Setup): number =>
  clusters ? (patterns.clusterSize ?? 2) : pairs ? 2 : 1;

function* antennaFaults(setup: Setup, schemes: readonly Scheme[]): Generator<PointFault> {
  const { antennas, usersPerSlot, precoder, transmission } = setup.radio;
  const forcesZeros = precoder === "zero-forcing" && transmission === "nulling";
  const cluster = forcesZeros ? Math.max(1, ...schemes.map((scheme) => clusterSizeOf(scheme, setup))) : 1;
  const names = listOf(
    schemes.filter((scheme) => clusterSizeOf(scheme, setup) === cluster).map(({ name }) => name),
    "and",
  );
  const joining = `${cluster === 2 ? "pairing stations" : `nulling in clusters of ${cluster}`}, as in ${names},`;
  const keys = [...(cluster > 2 ? ["patterns.clusterSize"] : []), "radio.usersPerSlot", "radio.antennas"];
  const sharing = reservesAntennas(setup.radio) ? cluster : 1;
  if (sharing * usersPerSlot > antennas) {
    const need = sharing > 1 ? `${joining} needs ${sharing}K ≤ N` : "a station needs K ≤ N";
    const [fewer, smaller] = [Math.floor(antennas / sharing), Math.floor(antennas / usersPerSlot)];
    const other =
      smaller >= 2
        ? `lower patterns.clusterSize to ${smaller}`
        : fewer > 0
          ? `lower radio.usersPerSlot to ${fewer}`
          : "run uncoordinated alone";
    const message = `${need}, but K = ${usersPerSlot} users a slot and N = ${antennas} antennas. Raise radio.antennas to ${sharing * usersPerSlot}, or ${other}.`;
    yield { rule: "beams", keys, message };
  } else if (cluster > antennas) {
    const message = `${joining} needs ${cluster} antennas under zero-forcing, but N = ${antennas}. Raise radio.antennas, or set radio.precoder: regularized.`;
    yield { rule: "beams", keys: ["radio.precoder", ...keys], message };
  }
}

/** The first key whose value the gamma laws do not describe, and what that is called. */
function whatNeedsChannels({ radio, users }: Setup): [key?: string, name?: string] {
  if (radio.scheduler === "adaptive") return ["radio.scheduler", "the adaptive scheduler"];
  if (radio.precoder === "regularized") return ["radio.precoder", "the regularized precoder"];
  if (radio.transmission === "joint") return ["radio.transmission", "joint transmission"];
  if (radio.rate === "nr") return ["radio.rate", "the rate nr"];
  return users.antennas > 1 ? ["users.antennas", "a user with several antennas"] : [];
}

function* fadingFaults(setup: Setup): Generator<PointFault> {
  const { antennas, fading, layers } = setup.radio;
  const [key, name] = whatNeedsChannels(setup);
  if (key && fading === "gamma") {
    const message = `${name} has no gamma law, so it needs drawn channels. Add radio.fading: explicit.`;
    yield { rule: "channels", keys: [key, "radio.fading"], message };
  }
  if (layers > setup.users.antennas) {
    const message = `a user with ${plural(setup.users.antennas, "antenna")} cannot tell ${layers} layers apart. Raise users.antennas, or lower radio.layers.`;
    yield { rule: "layers", keys: ["radio.layers", "users.antennas"], message };
  }
  if (fading !== "gamma" && antennas > LIMITS.explicitAntennas) {
    const message = `${fading} fading takes up to ${LIMITS.explicitAntennas} antennas, not ${antennas}. Use fewer${key ? "" : ", or radio.fading: gamma"}.`;
    yield { rule: "explicit", keys: ["radio.antennas", "radio.fading"], message };
  }
}

function* multipathFaults({ multipath, propagation, antennas }: RadioOptions): Generator<PointFault> {
  if (!multipath) return;
  if (!propagation) {
    const message =
      "multipath fading needs a scenario of 3GPP. Set radio.propagation to uma, umi or rma, or use radio.fading: explicit.";
    yield { rule: "multipath", keys: ["radio.fading", "radio.propagation"], message };
  }
  const { rows, slants } = multipath;
  if (antennas % (rows * slants) !== 0) {
    const message = `N = rows x columns x slants, but ${antennas} antennas do not fill ${plural(rows, "row")} of ${plural(slants, "slant")}. Make radio.antennas a multiple of ${rows * slants}.`;
    yield {
      rule: "panel",
      keys: ["radio.sectorAntenna.rows", "radio.sectorAntenna.slants", "radio.antennas"],
      message,
    };
  }
}

/** The checks that need no layout. */
export function* radioFaults(setup: Setup, schemes: readonly Scheme[]): Generator<PointFault> {
  const { radio } = setup;
  yield* antennaFaults(setup, schemes);
  yield* fadingFaults(setup);
  yield* multipathFaults(radio);
  for (const { key, message } of radio.propagation ? propagationFaults(radio.propagation) : [])
    yield { rule: key, keys: [`radio.${key}`, "radio.propagation"], message };
}

function* userFaults(
  setup: Setup,
  schemes: readonly Scheme[],
  perDrop: number,
  stations: number,
  isRandom: boolean,
): Generator<PointFault> {
  const keys = ["users.perStation", "users.file", ...SIZE_KEYS];
  const { radio, slots, traffic, users, patterns, percentiles } = setup;
  const placed =
    slots ||
    traffic ||
    percentiles ||
    radio.propagation ||
    radio.transmission === "joint" ||
    radio.scheduler === "fair" ||
    users.demand ||
    users.minDistance ||
    patterns.from === "survey" ||
    schemes.some(({ timetables }) => timetables?.includes("balanced"));
  const hasModule = schemes.some((scheme) => scheme !== builtInSchemes.get(scheme.name));
  const [most, where] = placed
    ? [LIMITS.placedUsers, " where every user is placed"]
    : hasModule
      ? [LIMITS.usersWithModule, " with a scheme module, which may ask for every user's position"]
      : [LIMITS.usersPerDrop, ""];
  if (perDrop > most) {
    const limit = `the limit is ${count(most)}${where}`;
    yield {
      rule: "users",
      keys,
      message: `a drop has ${count(perDrop)} users, and ${limit}. Use fewer users or stations.`,
    };
  }
  if ((slots || traffic) && perDrop <= most && perDrop * schemes.length > LIMITS.accounts) {
    const message = `users per drop x schemes is ${count(perDrop * schemes.length)}, and the limit ${traffic ? "under traffic" : "in the long run"} is ${count(LIMITS.accounts)}. Use fewer users, or run the schemes in turns into the same results.`;
    yield { rule: "accounts", keys: [...keys, "trials.slots"], message };
  }
  // A random layout may draw several times its mean number of stations, but hardly more.
  const mostStations = isRandom ? stations + 6 * Math.sqrt(stations) + 6 : stations;
  if (perDrop === 0 && Math.round(users.perStation * mostStations) === 0)
    yield {
      rule: "no users",
      keys,
      message: `${users.perStation} users per station rounds to no user at all. Raise users.perStation.`,
    };
}

/** Stations per km², at which they stand 14 km apart. */
const SPARSEST = 0.005;

/**
 * Papers give densities per m². One that is copied from them leaves a window of a given size empty, and makes the
 * default window hundreds of kilometres wide.
 */
function* sparseFaults(
  { density, width }: { density: number; width: number },
  stations: number,
): Generator<PointFault> {
  const isVast = density < SPARSEST && width === windowSide(density);
  if (stations >= 3 && !isVast) return;
  const keys = layoutKeys("density", "width", "height");
  const cause = `layout.density is per km², so ${density} gives the window ${Number(stations.toPrecision(2))} stations on average`;
  const perKm2 = Number((density * 1e6).toPrecision(12));
  const mend =
    density < 1
      ? `For ${density} per m², write ${perKm2}.`
      : "Raise it, or give a larger width and height, in metres.";
  if (isVast) {
    const message = `layout.density is per km², so ${density} puts stations ${count(Math.round(density ** -0.5))} km apart. ${mend} If that is meant, give layout.width and layout.height.`;
    yield { rule: "vast", keys, message };
  } else if (stations < 0.1)
    yield { rule: "empty", keys, message: `${cause}, and nearly every replicate has none. ${mend}` };
  else
    yield {
      rule: "sparse",
      keys,
      message: `${cause}, and some replicates have none. ${mend}`,
      isWarning: true,
    };
}

function* beamFaults(
  { antennas, usersPerSlot, fading, transmission, multipath }: RadioOptions,
  stations: number,
): Generator<PointFault> {
  const keys = ["radio.usersPerSlot", "radio.antennas", "radio.fading", ...SIZE_KEYS];
  const beams = stations * usersPerSlot;
  // Each sub-band has its own weights. Under joint transmission, a station has those of a whole cluster's beams.
  const copies = (multipath?.subbands ?? 1) * (transmission === "joint" ? LARGEST_CLUSTER : 1);
  const mostWeights = Math.floor(LIMITS.beamWeights / copies);
  if (beams > LIMITS.beams) {
    const message = `stations x usersPerSlot is ${count(beams)}, and the limit is ${count(LIMITS.beams)}. Lower either.`;
    yield { rule: "beam count", keys, message };
  } else if (fading !== "gamma" && beams * antennas > mostWeights) {
    const message = `stations x usersPerSlot x antennas is ${count(beams * antennas)}, and ${fading} fading takes up to ${count(mostWeights)}. Lower one, or use radio.fading: gamma.`;
    yield { rule: "beam weights", keys, message };
  }
}

/** The adaptive scheduler knows each user's channels from its own station, and from those that would spare it. */
function* knowledgeFaults({ radio, patterns }: Setup, users: number): Generator<PointFault> {
  const known =
    users *
    patterns.clusterSize *
    Math.max(4, radio.antennas) *
    radio.layers *
    (radio.multipath?.subbands ?? 1);
  if (radio.scheduler !== "adaptive" || known <= LIMITS.knownChannels) return;
  const message = `users x clusterSize x antennas x layers x subbands is ${count(known)}, and the adaptive scheduler takes up to ${count(LIMITS.knownChannels)}. Lower one.`;
  const keys = ["users.perStation", "radio.antennas", "radio.scheduler", ...SIZE_KEYS];
  yield { rule: "known channels", keys, message };
}

/** Why some link is certain to have no interferer, if it is. */
function whyNoInterferer(
  { radio, patterns }: Setup,
  stations: number,
  users: number,
  schemes: readonly Scheme[],
): string | undefined {
  if (stations === 1) return "there is one station";
  if (users === 1 && radio.interference === "active") return "there is one user";
  // Only a built-in scheme is known to pair whenever it can.
  const pairing = schemes
    .filter((scheme) => scheme.pairs && scheme === builtInSchemes.get(scheme.name))
    .filter(({ name }) => name !== "coloring" || patterns.coordinatedShare > 0);
  // A channel error makes a cluster's own stations interfere, and a surveyed plan need not join them.
  if (radio.csiError || patterns.from === "survey") return undefined;
  if (stations === 2 && pairing.length > 0) return `${pairing[0].name} pairs the only two stations`;
  if (stations === 3 && radio.interference !== "all" && pairing.some(({ name }) => name === "coloring"))
    return "coloring pairs two of the three stations and leaves the third idle";
  return undefined;
}

/** The checks that rest on the layout. */
export function* networkFaults(setup: Setup, schemes: readonly Scheme[]): Generator<PointFault> {
  const { layout, users, radio, traffic } = setup;
  const stations = layout.kind === "sites" ? layout.topology.stations.length / 2 : expectedStations(layout);
  if (stations > LIMITS.stations) {
    const message = `the layout has ${count(stations)} stations, and the limit is ${count(LIMITS.stations)}. Make it smaller.`;
    yield { rule: "stations", keys: SIZE_KEYS, message };
    return;
  }
  for (const { key, message } of layout.kind === "sites" ? [] : layoutFaults(layout))
    yield {
      rule: key,
      keys: layoutKeys(key, ...(RELATED[key] ?? [])),
      message,
    };

  const isRandom = layout.kind === "poisson" || layout.kind === "hardcore";
  if (isRandom) yield* sparseFaults(layout, expectedSites(layout));
  if (isRandom && layout.beyond === "plane" && radio.pathLossExponent <= 2) {
    const message = `at an exponent of ${radio.pathLossExponent}, the interference from a whole plane of stations is infinite. Use an exponent above 2, or set layout.beyond: nothing for a network that ends at its window.`;
    yield { rule: "infinite", keys: ["radio.pathLossExponent", ...layoutKeys("beyond")], message };
  }
  yield* trafficFaults(setup, stations);
  const perDrop =
    traffic?.model === "ftp1"
      ? Math.round(poolSize(traffic, stations))
      : users.demand && !users.demand.weights
        ? users.demand.points.length / 2
        : Math.round(users.perStation * stations);
  yield* userFaults(setup, schemes, perDrop, stations, isRandom);
  yield* beamFaults(radio, stations);
  yield* knowledgeFaults(setup, perDrop);
  yield* coordinationFaults(setup, schemes, stations);
  const alone =
    radio.snrDb === Number.POSITIVE_INFINITY &&
    !isRandom &&
    whyNoInterferer(setup, stations, perDrop, schemes);
  if (alone) {
    const message = `${alone}, so a link has neither noise nor an interferer, and no finite rate. Give a finite radio.snrDb, such as 100.`;
    yield {
      rule: "unbounded",
      keys: ["radio.snrDb", "radio.interference", "users.perStation", ...SIZE_KEYS],
      message,
    };
  }
}
