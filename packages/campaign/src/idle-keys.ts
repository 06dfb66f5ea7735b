// Keys that are within their scope, and yet change nothing because of what a file holds or which schemes run.
import type { Deployment } from "@chromacell/geometry";
import type { CampaignScheme, Setup } from "./types.ts";

export interface IdleKey {
  readonly path: string;
  /** Completes "changes nothing, since ...". */
  readonly why: string;
  readonly mend: string;
  /** The key whose value makes it idle. */
  readonly on: string;
  /** Giving it one value earns a note, and only varying it is a fault. */
  readonly lenient?: boolean;
}

/** Each key that a sheet's column replaces, with the keys that would leave the column out. */
const SHEET_COLUMNS = [
  ["radio.stationHeight", "height", "height", "layout.heightColumn"],
  ["radio.transmitPowerDbm", "powerDbm", "power", "layout.powerColumn"],
  ["radio.sectorAntenna.tilt", "tilt", "tilt", "layout.tiltColumn"],
  ["radio.sectorAntenna.gainDbi", "peakGainDbi", "gain", "layout.gainColumn"],
  ["radio.sectorAntenna.beamwidth", "beamwidth", "beamwidth", "layout.beamwidthColumn"],
] as const;

function* idleBySheet(deployment: Deployment): Generator<IdleKey> {
  for (const [path, field, quantity, column] of SHEET_COLUMNS) {
    // An omnidirectional station takes nothing from a sector's antenna.
    const isSpared = (station: number): boolean =>
      path.includes("sectorAntenna") && Number.isNaN(deployment.azimuth[station]);
    if (deployment[field]?.every((value, station) => !Number.isNaN(value) || isSpared(station)))
      yield {
        path,
        why: `the site file gives every station its own ${quantity}`,
        mend: `set ${column}: none to use it in place of the file's`,
        on: "layout.file",
      };
  }
}

function* idleByFiles({ layout, radio, users: { demand } }: Setup): Generator<IdleKey> {
  const isOwnTable = demand?.gains && !radio.propagation;
  const on = isOwnTable ? "users.gains" : "users.file";
  if (demand && !demand.weights) {
    const why = `${on} has no weights, so each of its ${isOwnTable ? "points" : "rows"} is one user`;
    yield { path: "users.perStation", why, mend: "give the file a column of weights", on, lenient: true };
  }
  // A site file that could not be read leaves the layout without a topology.
  const deployment = layout.kind === "sites" ? layout.topology?.deployment : undefined;
  if (isOwnTable) {
    const why = "the powers of users.gains include the antennas";
    yield {
      path: "radio.sectorAntenna.beamwidth",
      why,
      mend: "use radio.propagation instead",
      on,
      lenient: true,
    };
  } else if (deployment) yield* idleBySheet(deployment);
}

function* idleBySchemes({ patterns }: Setup, schemes: readonly CampaignScheme[]): Generator<IdleKey> {
  // A module may read any of these.
  if (schemes.length === 0 || schemes.some(({ module }) => module)) return;
  const has = (name: string): boolean => schemes.some(({ scheme }) => scheme.name === name);
  const idle = (path: string, why: string, mend: string): IdleKey => ({
    path,
    why,
    mend,
    on: "schemes",
    lenient: true,
  });
  if (!has("coloring"))
    yield idle("patterns.coordinatedShare", "only coloring reads it", "add coloring to the schemes");
  if (!has("user-centric") && !has("right-of-way"))
    yield idle("patterns.rangeDb", "no user asks to be spared", "add user-centric to the schemes");
  if (!has("balanced")) yield idle("patterns.frame", "only balanced reads it", "add balanced to the schemes");
  if (patterns.timetableOf && !has(patterns.timetableOf) && !has("right-of-way"))
    yield idle(
      "patterns.timetable",
      `only ${patterns.timetableOf} reads it`,
      `add ${patterns.timetableOf} to the schemes`,
    );
  if (!has("balanced") && patterns.from === "geometry")
    yield idle("patterns.surveyUsers", "the plan is from geometry", "set patterns.from: survey");
}

/** A point's idle keys, whether the campaign sets them or not. */
export function* idleKeys(setup: Setup, schemes: readonly CampaignScheme[]): Generator<IdleKey> {
  yield* idleByFiles(setup);
  yield* idleBySchemes(setup, schemes);
  if (setup.traffic?.model === "ftp1")
    yield {
      path: "users.perStation",
      why: "under ftp1 each file is a new user",
      mend: "set traffic.model: ftp3",
      on: "traffic.model",
      lenient: true,
    };
  if (setup.radio.sectorAntenna?.elements === 1)
    yield {
      path: "radio.sectorAntenna.tilt",
      why: "one element cannot steer a beam",
      mend: "raise radio.sectorAntenna.elements",
      on: "radio.sectorAntenna.elements",
      lenient: true,
    };
}
