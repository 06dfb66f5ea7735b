// The defaults that follow other keys.
import { ROW_PITCH } from "@chromacell/geometry";
import { defaultHighLossShare, type Propagation } from "@chromacell/propagation";
import { hasTable } from "./file-keys.ts";
import type { DependentDefault, ValueAt } from "./key.ts";
import { LATTICE, MULTIPATH, SCATTERED, SCENARIO, SECTORED, SMALL_CELLS, TRAFFIC } from "./scopes.ts";

const numberAt = (at: ValueAt, path: string): number => at(path) as number;

const stationsDiffer = (at: ValueAt): boolean => SECTORED.holds(at) || SMALL_CELLS.holds(at) || hasTable(at);

export const DEFAULT_PERTURBATION: DependentDefault = {
  text: "100, or half of a spacing that is under 100",
  of: (at) => (numberAt(at, "layout.spacing") < 100 ? numberAt(at, "layout.spacing") / 2 : 100),
};

/** The side in metres of a square that holds 400 stations on average, at a density per km². */
export const windowSide = (density: number): number =>
  Math.min(1e7, Number((20_000 / Math.sqrt(density)).toPrecision(4)));

export const DEFAULT_SIDE: DependentDefault = {
  text: "the side of a square of 400 stations: 4000 at 25 per km²",
  of: (at) => windowSide(numberAt(at, "layout.density")),
};

/** The margin that a generated layout calls for, and its window's shorter side, in metres. */
function marginAndSide(at: ValueAt): [margin: number, side: number] {
  if (SCATTERED.holds(at))
    return [
      windowSide(numberAt(at, "layout.density")) / 4,
      Math.min(numberAt(at, "layout.width"), numberAt(at, "layout.height")),
    ];
  const spacing = numberAt(at, "layout.spacing");
  const rows = numberAt(at, "layout.rows") * (at("layout.kind") === "hex" ? ROW_PITCH : 1);
  return [spacing, spacing * Math.min(rows, numberAt(at, "layout.columns"))];
}

export const DEFAULT_MARGIN: DependentDefault = {
  text: "the spacing, or a quarter of a random layout's default width; if that leaves nothing, a quarter of the shorter side. 0 for sites",
  of(at) {
    if (!LATTICE.holds(at) && !SCATTERED.holds(at)) return 0;
    const [margin, side] = marginAndSide(at);
    return margin < side / 2 ? margin : side / 4;
  },
};

export const DEFAULT_EDGE: DependentDefault = {
  text: "gain with sectors, small cells or a table of powers, otherwise distance",
  of: (at) => (stationsDiffer(at) ? "gain" : "distance"),
};

export const DEFAULT_HIGH_LOSS: DependentDefault = {
  text: "0.5 from 6 GHz up, and 0 for rma. Below 6 GHz, none: every wall then costs 20 dB",
  of: (at) =>
    defaultHighLossShare(at("radio.propagation") as Propagation["model"], numberAt(at, "radio.carrierGhz")),
};

export const DEFAULT_CSI_ERROR: DependentDefault = {
  text: "radio.pilots.mmse with pilots, otherwise 0",
  of: (at) => at("radio.pilots.mmse") ?? 0,
};

const isAdaptive = (at: ValueAt): boolean => at("radio.scheduler") === "adaptive";

const isNr = (at: ValueAt): boolean => at("radio.rate") === "nr";

export const DEFAULT_USERS_PER_SLOT: DependentDefault = {
  text: "1, or under the adaptive scheduler the antennas, up to 8",
  of: (at) => (isAdaptive(at) ? Math.min(8, numberAt(at, "radio.antennas")) : 1),
};

export const DEFAULT_PRECODER: DependentDefault = {
  text: "regularized under the adaptive scheduler, otherwise zero-forcing",
  of: (at) => (isAdaptive(at) ? "regularized" : "zero-forcing"),
};

export const DEFAULT_FADING: DependentDefault = {
  text: "explicit with the adaptive scheduler, regularized beams, the rate nr or several antennas at a user, otherwise gamma",
  of: (at) =>
    isAdaptive(at) || at("radio.precoder") === "regularized" || isNr(at) || numberAt(at, "users.antennas") > 1
      ? "explicit"
      : "gamma",
};

export const DEFAULT_LAYERS: DependentDefault = {
  text: "2, or 1 if users have one antenna",
  of: (at) => Math.min(2, numberAt(at, "users.antennas")),
};

export const DEFAULT_SLANTS: DependentDefault = {
  text: "2 if each row has an even number of antennas, otherwise 1",
  of: (at) => (numberAt(at, "radio.antennas") % (2 * numberAt(at, "radio.sectorAntenna.rows")) === 0 ? 2 : 1),
};

export const DEFAULT_ANTENNA_SPACING: DependentDefault = { text: "[0.5, 0.5]", of: () => [0.5, 0.5] };

export const DEFAULT_SHADOWING: DependentDefault = {
  text: "correlated under multipath, otherwise independent",
  of: (at) => (MULTIPATH.holds(at) ? "correlated" : "independent"),
};

/** Exact regions stand for users only where users are uniform, and their strongest stations are their nearest. */
export const DEFAULT_SOURCE: DependentDefault = {
  text: "survey with a 3GPP scenario, sectors, small cells, rings, clusters above 2 or your own users or measurements, otherwise geometry",
  of: (at) =>
    SCENARIO.holds(at) ||
    stationsDiffer(at) ||
    (at("layout.rings") ?? at("patterns.neighbors") ?? at("patterns.timetable") ?? at("users.file")) !==
      undefined ||
    at("patterns.clusterSize") !== 2
      ? "survey"
      : "geometry",
};

/**
 * The fair rule starts from empty accounts, and first serves those who gain most. After 16 slots for each user of a
 * station, and 320 at least, mean and edge throughputs are within 1% of those after 3,200 slots.
 */
export const settlingSlots = (usersPerStation: number): number =>
  16 * Math.max(20, Math.ceil(usersPerStation));

export const DEFAULT_SLOTS: DependentDefault = {
  text: "under the fair and adaptive schedulers, balanced or the rate nr, 16 for each user of a station and at least 320. Otherwise, and under traffic, none",
  of: (at, { hasFairScheme, usersPerStation = numberAt(at, "users.perStation") }) =>
    !TRAFFIC.holds(at) && (hasFairScheme || isNr(at) || at("radio.scheduler") !== "random")
      ? settlingSlots(usersPerStation)
      : undefined,
};

export const DEFAULT_DROPS: DependentDefault = {
  text: "25, or in the long run as many as make 400 slots. 1 under traffic",
  of: (at) =>
    TRAFFIC.holds(at) ? 1 : Math.min(25, Math.ceil(400 / ((at("trials.slots") as number | undefined) ?? 1))),
};

export const DEFAULT_REPLICATES: DependentDefault = {
  text: "200, or 20 where a point has traffic",
  of: (_, { hasTraffic }) => (hasTraffic ? 20 : 200),
};

export const DEFAULT_ROW_DROPS: DependentDefault = {
  text: "all, or 10 where a point takes the default of trials.slots",
  of: (_, { settles }) => (settles ? 10 : "all"),
};
