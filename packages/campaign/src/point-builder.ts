import { expectedStations, type GeneratedLayout } from "@chromacell/geometry";
import type { RadioOptions } from "@chromacell/radio";
import type { NeighborFile, Sites, TimetableFile } from "@chromacell/sites";
import { type Draft, writtenAt } from "./draft.ts";
import { fieldAt, mergeFields } from "./fields.ts";
import { sectionOf, type Values } from "./key.ts";
import { KEYS } from "./keys.ts";
import { POINT_COLUMNS } from "./point-columns.ts";
import { PointFiles, type Read, type UserFile } from "./point-files.ts";
import { pointId } from "./point-id.ts";
import { type Section, sectionResolver } from "./resolve-section.ts";
import { optionsSection } from "./scheme-options.ts";
import type { CampaignScheme, Point, Setup } from "./types.ts";

type Sections = Record<string, Section>;

const POINT_SECTIONS = [
  ...new Set(KEYS.filter((key) => !key.campaignWide).map(({ path }) => sectionOf(path))),
];

const NO_PARAMETERS = Object.fromEntries(POINT_COLUMNS.map(({ name }) => [name, null]));

/**
 * Takes `perStation` out of a point's columns and id. It decides nothing for a file with no weights, where each row
 * is one user.
 */
function withoutPerStation({ parameters, identity, ...rest }: Section): Section {
  return {
    ...rest,
    parameters: { ...parameters, users_per_station: null },
    identity: identity.filter((line) => !line.startsWith("users.perStation=")),
  };
}

/** What a radio asks for that a table of predicted powers lacks, with the mend. */
function obstacleToTable(
  { multipath, shadowing, lineOfSight = "drawn" }: RadioOptions,
  isTuned: boolean,
): string | undefined {
  if (multipath) return "the rays of multipath. Use radio.fading: explicit";
  if (shadowing === "correlated") return "correlated shadowing. Leave out radio.shadowing";
  return isTuned && lineOfSight !== "drawn"
    ? "a fixed line of sight. Leave out radio.lineOfSight"
    : undefined;
}

function pointOf(
  sections: Sections,
  sites?: Read<Sites>,
  demand?: Read<UserFile>,
  neighbors?: Read<NeighborFile>,
  timetable?: Read<TimetableFile>,
): Point {
  const lines: string[] = [];
  const parameters: Record<string, Point["parameters"][string]> = { ...NO_PARAMETERS };
  for (const section of Object.values(sections)) {
    lines.push(...section.identity);
    Object.assign(parameters, section.parameters);
  }
  if (sites) lines.push(`sites=${sites.hash}`);
  if (demand) lines.push(`demand=${demand.hash}`);
  if (neighbors) lines.push(`neighbors=${neighbors.hash}`);
  if (timetable) lines.push(`timetable=${timetable.hash}`);
  // No parameter shows what the files hold, so the views tell such points apart by this.
  parameters.files_hash =
    [sites, demand, neighbors, timetable].flatMap((file) => file?.hash ?? []).join(" ") || null;
  const parts = Object.values(sections).map(({ fields }) => fields);
  if (sites) parts.push(fieldAt("layout.topology", sites.content.topology));
  if (demand) parts.push(fieldAt("users.demand", demand.content.demand));
  if (neighbors) parts.push(fieldAt("patterns.neighbors", neighbors.content.graph));
  if (timetable) parts.push(fieldAt("patterns.timetable", timetable.content.timetable));
  // key-reach.ts proves that the table's fields are those of a Setup.
  const setup = mergeFields(parts) as unknown as Setup;
  return {
    id: pointId(lines),
    setup,
    parameters,
    ...(demand?.content.tuning && { tuning: demand.content.tuning }),
    ...(demand?.content.predictor && { predictor: demand.content.predictor }),
    ...(sites && { sites: { ids: sites.content.ids, lonLat: sites.content.lonLat } }),
  };
}

/**
 * Builds the point that takes value `choice[i]` of axis i, and adds the keys that had an effect to `used`.
 * Where a file cannot be read the point has no layout to check, and `complete` is false.
 */
export function pointBuilder(
  draft: Draft,
  used: Set<string>,
  schemes: readonly CampaignScheme[],
): (choice: readonly number[]) => Promise<{ point: Point; complete: boolean }> {
  const { trials, ...resolvers } = Object.fromEntries(
    POINT_SECTIONS.map((name) => [name, sectionResolver(name, draft, used)]),
  );
  const hasFairScheme = schemes.some(({ isFair }) => isFair);
  const files = new PointFiles(draft);
  const { faults } = draft;

  async function sitesAt(values: Values, choice: readonly number[]): Promise<Read<Sites> | undefined> {
    if (faults.isUncertain("layout")) return undefined;
    if (values.file !== undefined) return files.sites(values, choice);
    faults.add(
      writtenAt(draft, choice, "layout.kind")?.place,
      "layout.file",
      "is missing. A layout of sites needs one, as in file: sites.csv.",
    );
    return undefined;
  }

  async function usersAt(
    { layout, users, radio }: Sections,
    choice: readonly number[],
    sites?: Read<Sites>,
  ): Promise<Read<UserFile> | undefined> {
    if (faults.isUncertain("layout") || faults.isUncertain("users")) return undefined;
    const { file, gains, measured } = users.values;
    const options = radio.fields.radio as RadioOptions;
    const predicts =
      measured !== undefined
        ? "users.measured"
        : layout.values.antennaPattern !== undefined && "layout.antennaPattern";
    const refuse = (key: string, message: string): undefined =>
      void faults.add(writtenAt(draft, choice, key)?.place, key, message);
    if (gains !== undefined) {
      const rival =
        file !== undefined
          ? "users.file"
          : predicts || (radio.values.propagation !== "power-law" && "radio.propagation");
      if (rival)
        return refuse(
          "users.gains",
          `gives both the users and what they hear, so it takes the place of ${rival}. Keep one of the two.`,
        );
      if (!sites || faults.isUncertain("radio")) return undefined;
      const table = await files.gains(users.values, options, choice, sites);
      return table && files.overNoise(table, radio.values, choice);
    }
    const demand =
      file === undefined
        ? undefined
        : await files.demand(users.values, choice, sites ?? (layout.fields.layout as GeneratedLayout));
    if (!predicts || !sites || faults.isUncertain("radio") || (file !== undefined && !demand)) return demand;
    const { propagation } = options;
    if (!propagation) return refuse(predicts, "needs radio.propagation to be uma, umi or rma.");
    const obstacle = obstacleToTable(options, measured !== undefined);
    if (obstacle)
      return refuse(predicts, `gives each user a table of mean powers, which cannot have ${obstacle}.`);
    const values = { layout: layout.values, users: users.values };
    const table = await files.predicted(values, { ...options, propagation }, choice, sites, demand);
    return table && files.overNoise(table, radio.values, choice);
  }

  return async (choice) => {
    const sections: Sections = { options: optionsSection(draft, choice) };
    for (const name in resolvers) sections[name] = resolvers[name](choice);
    const { layout, patterns } = sections;
    const sites = layout.values.kind === "sites" ? await sitesAt(layout.values, choice) : undefined;
    const carrierGhz = sites?.content.carrierGhz;
    if (carrierGhz)
      for (const name of ["radio", "users"]) sections[name] = resolvers[name](choice, { carrierGhz });
    if (layout.values.sectors === "file" && layout.values.kind !== "sites" && !faults.isUncertain("layout"))
      faults.add(
        writtenAt(draft, choice, "layout.sectors")?.place,
        "layout.sectors",
        "a generated layout has no file of sectors. Give it 3 or 6, or use layout.kind: sites.",
      );
    const complete = layout.values.kind !== "sites" || sites !== undefined;
    const demand = complete ? await usersAt(sections, choice, sites) : undefined;
    const names = (key: string): boolean =>
      patterns.values[key] !== undefined && !faults.isUncertain("patterns");
    const neighbors =
      sites && names("neighbors") ? await files.neighbors(patterns.values, choice, sites) : undefined;
    const timetable =
      sites && names("timetable") ? await files.timetable(patterns.values, choice, sites) : undefined;
    const listed = demand && !demand.content.demand.weights ? demand.content.demand.points.length / 2 : 0;
    if (listed > 0) sections.users = withoutPerStation(sections.users);
    const stations = (): number =>
      sites
        ? sites.content.topology.stations.length / 2
        : expectedStations(layout.fields.layout as GeneratedLayout);
    // How long the fair rule takes to settle rests on the files, so this section comes last.
    sections.trials = trials(choice, {
      hasFairScheme,
      ...(listed > 0 && { usersPerStation: listed / Math.max(1, stations()) }),
    });
    return { point: pointOf(sections, sites, demand, neighbors, timetable), complete };
  };
}
