import { createHash } from "node:crypto";
import { resolve } from "node:path";
import type { GeneratedLayout, Graph, Topology } from "@chromacell/geometry";
import { generatedWindow } from "@chromacell/geometry";
import type { Network, Predictor, Tuning } from "@chromacell/prediction";
import { noiseDbmOf, PROPAGATION_DEFAULTS, propagationFaults } from "@chromacell/propagation";
import type { RadioOptions, UserOptions } from "@chromacell/radio";
import type {
  GainFile,
  NeighborFile,
  NeighborOptions,
  Remarks,
  SiteOptions,
  Sites,
  TimetableFile,
} from "@chromacell/sites";
import { count, InputError } from "@chromacell/text";
import { type Draft, writtenAt } from "./draft.ts";
import type { Values } from "./key.ts";
import { keyAt } from "./keys.ts";
import { LIMITS } from "./limits.ts";

/** What a file held, and a hash of it. */
export interface Read<Content> {
  readonly content: Content;
  readonly hash: string;
}

export type UserFile = Remarks & {
  readonly demand: NonNullable<UserOptions["demand"]>;
  readonly tuning?: Tuning;
  readonly predictor?: Predictor;
};

type PowerTable = UserFile & Pick<GainFile, "powers" | "subcarrierKhz">;

function hashOf(...arrays: (Float64Array | Int32Array | undefined)[]): string {
  const hash = createHash("sha256");
  for (const array of arrays) if (array) hash.update(`${array.length}:`).update(array);
  return hash.digest("hex");
}

function hashOfTopology({ stations, window, deployment }: Topology): string {
  if (!deployment) return hashOf(stations, window);
  const { site, azimuth, tilt, mechanicalTilt, height, powerDbm, peakGainDbi, beamwidth } = deployment;
  // A NaN has many bit patterns, and an absent column must not let the next take its place.
  const columns = [azimuth, tilt, mechanicalTilt, height, powerDbm, peakGainDbi, beamwidth].map(
    (column = new Float64Array()) =>
      column.map((value) => (Number.isNaN(value) ? Number.POSITIVE_INFINITY : value)),
  );
  return hashOf(stations, window, site, ...columns);
}

function withHash(content: PowerTable): Read<PowerTable> {
  const { demand, powers, subcarrierKhz } = content;
  const hash = hashOf(
    demand.points,
    demand.weights,
    demand.cells,
    powers.first,
    powers.station,
    powers.powerDbm,
  );
  return { content, hash: `${hash}${subcarrierKhz ? ` per ${subcarrierKhz} kHz` : ""}` };
}

const hashOfGraph = ({ pairs, area }: Graph): string => hashOf(pairs, area);

/** A section's options for its file's reader, with the keys `where.COLUMN` gathered into one mapping. */
function readerOptions(section: string, values: Values): Values {
  const entries = Object.entries(values).filter(
    ([name]) => name !== "file" && keyAt(`${section}.${name}`)?.reading,
  );
  const where = entries.flatMap(([name, value]) =>
    name.startsWith("where.") ? [[name.slice("where.".length), value]] : [],
  );
  const others = entries.filter(([name]) => !name.startsWith("where."));
  return { ...Object.fromEntries(others), ...(where.length > 0 && { where: Object.fromEntries(where) }) };
}

/** Reads the files that points name, each way once. A file that cannot be read gives a fault and undefined. */
export class PointFiles {
  private readonly readings = new Map<string, Read<Remarks> | undefined>();

  constructor(private readonly draft: Draft) {}

  sites(values: Values, choice: readonly number[]): Promise<Read<Sites> | undefined> {
    const { mergeRadius, margin, maxRange, sectors, azimuth } = values as SiteOptions;
    const { transmitters: name } = values as SiteOptions;
    const transmitters = name && resolve(this.draft.directory, name);
    const options = {
      ...readerOptions("layout", values),
      transmitters,
      mergeRadius,
      margin,
      maxRange,
      sectors,
      azimuth,
    };
    return this.read("layout.file", choice, [values.file, options], async (file) => {
      const content =
        this.draft.sites ?? (await (await import("@chromacell/sites")).readSites(file, options, "layout"));
      return { content, hash: hashOfTopology(content.topology) };
    });
  }

  demand(
    values: Values,
    choice: readonly number[],
    into: Read<Sites> | GeneratedLayout,
  ): Promise<Read<UserFile> | undefined> {
    const options = readerOptions("users", values);
    const frame = "content" in into ? into.content : generatedWindow(into);
    const frameKey = "content" in into ? this.keyOf(into) : frame;
    return this.read("users.file", choice, [values.file, options, frameKey], async (file) => {
      const { readDemand } = await import("@chromacell/sites");
      const content = await readDemand(file, frame, options, "users");
      return { content, hash: hashOf(content.demand.points, content.demand.weights, content.demand.cells) };
    });
  }

  /** A table of received powers, with the stations that its points did not hear. */
  gains(
    values: Values,
    radio: RadioOptions,
    choice: readonly number[],
    sites: Read<Sites>,
  ): Promise<Read<PowerTable> | undefined> {
    const options = readerOptions("users", values);
    return this.read("users.gains", choice, [options, this.keyOf(sites)], async (file) => {
      const { readGains } = await import("@chromacell/sites");
      const table = await readGains(file, sites.content, options, "users");
      if (values.unheard === "absent") return withHash(table);
      const { fillTable } = await import("@chromacell/prediction");
      return withHash(fillTable(table, sites.content, radio));
    });
  }

  /** A table of powers at the users' places, from the scenario with a vendor's patterns or tuned to a drive test. */
  async predicted(
    { layout, users }: Readonly<Record<"layout" | "users", Values>>,
    radio: Network["radio"],
    choice: readonly number[],
    sites: Read<Sites>,
    demand?: Read<UserFile>,
  ): Promise<Read<PowerTable> | undefined> {
    const { drawTable, loadPredictor } = await import("@chromacell/prediction");
    const [antennaPattern, measured] = [layout.antennaPattern, users.measured].map((name) =>
      name === undefined ? undefined : resolve(this.draft.directory, String(name)),
    );
    const { pointColumn, stationColumn, powerColumn, powerOf, subcarrierKhz } = users;
    const reading: Values = demand
      ? { pointColumn, stationColumn, powerColumn, powerOf, subcarrierKhz }
      : readerOptions("users", users);
    const files = { antennaPattern, measured, reading, style: "users" } as const;
    const key = measured ? "users.measured" : "layout.antennaPattern";
    const { propagation, sectorAntenna, lineOfSight, shadowing } = radio;
    const inputs = [
      files,
      this.keyOf(sites),
      { ...propagation, noiseFigureDb: 0 },
      sectorAntenna,
      lineOfSight,
      shadowing,
    ];
    const loaded = await this.read(key, choice, inputs, async () => ({
      content: await loadPredictor(sites.content, radio, files),
      hash: "",
    }));
    if (!loaded) return undefined;
    const { predictor, tuning } = loaded.content;
    const { indoorShare = 0, highLossShare, cars } = users as Partial<UserOptions>;
    const walls = { indoorShare, highLossShare, cars };
    return this.read(key, choice, [inputs, walls, demand?.hash], async () =>
      withHash({
        ...drawTable(predictor, walls, demand?.content.demand),
        subcarrierKhz: predictor.model.network.subcarrierKhz,
        tuning,
        predictor,
        notes: [],
        warnings: [],
      }),
    );
  }

  /** A table's points, as users who hear its powers over the radio's noise. */
  async overNoise(read: Read<PowerTable>, radio: Values, choice: readonly number[]): Promise<Read<UserFile>> {
    const { carrierOverSubcarrier } = await import("@chromacell/prediction");
    const { demand, powers, subcarrierKhz, tuning, predictor, notes, warnings } = read.content;
    const { bandwidthMhz, noiseFigureDb, transmitPowerDbm } = radio as Record<string, number>;
    const budget = { ...PROPAGATION_DEFAULTS.uma, bandwidthMhz, noiseFigureDb, transmitPowerDbm };
    for (const { key, message } of propagationFaults(budget)) {
      const path = `radio.${key}`;
      this.draft.faults.add(
        writtenAt(this.draft, choice, path)?.place,
        path,
        message.replace(" under uma", ""),
      );
    }
    // Where each power is that of one subcarrier, the noise and the transmit power are lowered to match, by this
    // many dB.
    const perPower = subcarrierKhz ? carrierOverSubcarrier(bandwidthMhz, subcarrierKhz) : 0;
    const noiseDbm = noiseDbmOf(bandwidthMhz, noiseFigureDb) - perPower;
    const gains = { ...powers, noiseDbm, transmitPowerDbm: transmitPowerDbm - perPower };
    return { content: { demand: { ...demand, gains }, tuning, predictor, notes, warnings }, hash: read.hash };
  }

  neighbors(
    values: Values,
    choice: readonly number[],
    sites: Read<Sites>,
  ): Promise<Read<NeighborFile> | undefined> {
    const options = {
      columns: values.neighborsColumns,
      sheet: values.neighborsSheet,
      encoding: values.neighborsEncoding,
      decimalMark: values.neighborsDecimalMark,
    } as NeighborOptions;
    return this.read(
      "patterns.neighbors",
      choice,
      [values.neighbors, options, this.keyOf(sites)],
      async (file) => {
        const { readNeighbors } = await import("@chromacell/sites");
        const content = await readNeighbors(file, sites.content, options, "neighbors");
        return { content, hash: hashOfGraph(content.graph) };
      },
    );
  }

  timetable(
    values: Values,
    choice: readonly number[],
    sites: Read<Sites>,
  ): Promise<Read<TimetableFile> | undefined> {
    return this.read("patterns.timetable", choice, [values.timetable, this.keyOf(sites)], async (file) => {
      const content = await (await import("@chromacell/sites")).readTimetable(file, sites.content);
      return { content, hash: hashOf(content.timetable.mates) };
    });
  }

  /** Tells one reading of a site file from another, even where only their ids differ. */
  private keyOf(sites: Read<Sites>): number {
    return [...this.readings.values()].indexOf(sites);
  }

  /** Runs `reader` on the file that `key` names, once for each distinct value of `inputs`. */
  private async read<Content extends Remarks>(
    key: string,
    choice: readonly number[],
    inputs: readonly unknown[],
    reader: (file: string) => Promise<Read<Content>>,
  ): Promise<Read<Content> | undefined> {
    const { directory, faults, notes } = this.draft;
    const id = JSON.stringify([key, inputs]);
    if (this.readings.has(id)) return this.readings.get(id) as Read<Content> | undefined;
    const file = writtenAt(this.draft, choice, key);
    this.readings.set(id, undefined);
    try {
      if (this.readings.size > LIMITS.readings)
        throw new InputError(
          `the sweep reads files in over ${count(LIMITS.readings)} ways, which is the limit. Sweep fewer values.`,
        );
      const read = await reader(resolve(directory, String(file?.value)));
      for (const note of read.content.notes) notes.add(note);
      for (const warning of read.content.warnings) notes.add(`Warning: ${warning}`);
      this.readings.set(id, read);
      return read;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.add(file?.place, key, error.message);
      return undefined;
    }
  }
}
