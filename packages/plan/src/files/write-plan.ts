import { createWriteStream, type Stats } from "node:fs";
import { mkdir, open, rename, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError, messageOf, printable } from "@chromacell/text";
import { LOADS_FILE, LOADS_HEADER, loadsCsv, TIMETABLE_FILE } from "../gains/study-campaign.ts";
import { planHtml } from "../page/plan-html.ts";
import type { SitePlan } from "../types.ts";
import { CAMPAIGN_START, campaignYaml } from "./campaign-yaml.ts";
import { KML_START, planKml } from "./plan-kml.ts";
import { regionsGeojson } from "./regions-geojson.ts";
import {
  CELLS_HEADER,
  cellsCsv,
  NEIGHBORS_HEADER,
  neighborsCsv,
  pairsCsv,
  stationsCsv,
  TIMETABLE_HEADER,
  timetableCsv,
} from "./tables.ts";

interface PlanFile {
  readonly name: string;
  /** Undefined where this plan has no such file. */
  content(sitePlan: SitePlan, folder: string): Iterable<string> | undefined;
  /** If set, a file of that name which starts otherwise is the user's own, and is left alone. */
  readonly start?: string;
  /** Whether simulating the plan changes it. */
  readonly followsGains?: boolean;
}

const FILES: readonly PlanFile[] = [
  { name: "pairs.csv", content: pairsCsv },
  { name: "stations.csv", content: stationsCsv },
  { name: "regions.geojson", content: regionsGeojson },
  { name: TIMETABLE_FILE, content: timetableCsv, start: TIMETABLE_HEADER },
  { name: "neighbors.csv", content: neighborsCsv, start: NEIGHBORS_HEADER },
  {
    name: "cells.csv",
    content: (plan) => plan.cells && cellsCsv(plan, plan.cells),
    start: CELLS_HEADER,
    followsGains: true,
  },
  { name: "campaign.yaml", content: campaignYaml, start: CAMPAIGN_START, followsGains: true },
  {
    name: LOADS_FILE,
    content: ({ sites, study }) => study?.weights && loadsCsv(sites.ids, study.weights),
    start: LOADS_HEADER,
    followsGains: true,
  },
  {
    name: "plan.kml",
    content: (plan) => plan.sites.projection && planKml(plan, plan.sites.projection),
    start: KML_START,
  },
  // The map stays last, because programs take the last of the written paths to be the map.
  { name: "plan.html", content: planHtml, followsGains: true },
];

function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < 1 << 16) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

const statOf = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

/** The index of the input that is this same file, or -1. */
export async function indexAmong(inputs: readonly string[], file: Stats): Promise<number> {
  const all = await Promise.all(inputs.map(statOf));
  return all.findIndex((input) => input?.dev === file.dev && input.ino === file.ino);
}

/** Refuses a folder that cannot take a plan's files, or in which they would replace an input. The site file is the first. */
export async function checkFolder(inputs: readonly string[], folder: string): Promise<void> {
  const refuse = (cause: string): InputError =>
    new InputError(`${printable(cause)}. Choose another folder for the plan.`);
  if (folder === "") throw refuse("The folder's name is empty");
  if ((await statOf(folder))?.isDirectory() === false) throw refuse(`${folder} is a file`);
  for (const { name } of FILES.filter(({ start }) => start === undefined)) {
    const path = join(folder, name);
    const old = await statOf(path);
    if (old?.isDirectory()) throw refuse(`${path} is a folder`);
    const input = old ? await indexAmong(inputs, old) : -1;
    if (input >= 0)
      throw refuse(`${path} is ${input === 0 ? "the site file" : "an input"}, and would be replaced`);
  }
}

/** Whether a file is there that no plan wrote, or that this plan reads. */
async function isUsersOwn(path: string, start: string, inputs: readonly string[]): Promise<boolean> {
  const old = await statOf(path);
  if (!old) return false;
  if (!old.isFile() || (await indexAmong(inputs, old)) >= 0) return true;
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(start.length)).finally(() => file.close());
  return buffer.toString() !== start;
}

export interface WrittenPlan {
  readonly files: string[];
  /** The paths that were left alone, because they hold the user's own files. */
  readonly spared: string[];
}

/** Streams the plan's files, or only those that its gains change, into a folder. Those of an older plan are replaced once all are whole. */
export async function writePlan(sitePlan: SitePlan, folder: string, only?: "gains"): Promise<WrittenPlan> {
  await checkFolder(sitePlan.inputs, folder);
  await mkdir(folder, { recursive: true }).catch((error) => {
    throw new InputError(
      `${printable(folder)} cannot be made: ${printable(messageOf(error))}. Choose another folder.`,
    );
  });
  const drafts = new Map<string, string>();
  const [spared, stale]: string[][] = [[], []];
  try {
    for (const { name, content, start } of FILES.filter(({ followsGains }) => followsGains || !only)) {
      const [path, draft] = [join(folder, name), join(folder, `.${name}.${process.pid}.part`)];
      const pieces = content(sitePlan, folder);
      if (start !== undefined && (await isUsersOwn(path, start, sitePlan.inputs))) {
        if (pieces) spared.push(path);
      } else if (pieces) {
        drafts.set(path, draft);
        await pipeline(inChunks(pieces), createWriteStream(draft));
      } else stale.push(path);
    }
    for (const [path, draft] of drafts) await rename(draft, path);
    for (const path of stale) await rm(path, { force: true });
  } finally {
    for (const draft of drafts.values()) await rm(draft, { force: true });
  }
  return { files: [...drafts.keys()], spared };
}
