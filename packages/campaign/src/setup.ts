// What the services need to know of a setup, without the code that reads campaigns.
import { filesPerSecond, roughUtilization, slotSecondsOf } from "@chromacell/radio";
import { type Fields, isGroup } from "./fields.ts";
import { fieldOf, fieldValue, type Key, withCopy } from "./key.ts";
import type { FileContents } from "./key-reach.ts";
import { KEYS, valuesFrom } from "./keys.ts";
import { OPTIONS_KEY } from "./option-keys.ts";
import type { Setup } from "./types.ts";

/** True where one plan serves all of a point's replicates. */
export function sharesPlan({ layout, patterns }: Pick<Setup, "layout" | "patterns">): boolean {
  return layout.kind === "sites" && !patterns.redraw;
}

/** About what a drop with traffic has: its slots, the share of its stations that are busy, and the files of its measured time. */
export function trafficSizeOf(
  { traffic, radio }: Setup,
  stations: number,
): Record<"slots" | "busy" | "files", number> | undefined {
  if (!traffic) return undefined;
  const { warmup, seconds, timeout } = traffic;
  const busy = roughUtilization(traffic);
  // The busier the network, the longer its last measured file takes.
  const slots = (warmup + seconds + busy * timeout) / slotSecondsOf(radio);
  return { slots, busy, files: filesPerSecond(traffic, stations) * seconds };
}

/** A guard for each field that holds a file's content. */
export type FileGuards = { readonly [Field in keyof FileContents]: (value: unknown) => boolean };

export interface SetupFault {
  readonly path: readonly string[];
  readonly message: string;
}

const KEY_BY_FIELD = new Map(
  KEYS.flatMap(withCopy).flatMap((key) => (fieldOf(key) ? [[fieldOf(key), key] as const] : [])),
);

/** Each field with its value, down to those that a key sets. */
function* leavesOf(group: Fields, prefix = ""): Generator<[string, unknown]> {
  for (const [name, value] of Object.entries(group)) {
    const field = prefix + name;
    if (isGroup(value) && !KEY_BY_FIELD.has(field) && Object.keys(value).length > 0)
      yield* leavesOf(value, `${field}.`);
    else if (value !== undefined) yield [field, value];
  }
}

const isMappingOf = (value: unknown, holds: (member: unknown) => boolean): boolean =>
  isGroup(value) && Object.values(value).every(holds);

const isSchemeOptions = (value: unknown): boolean =>
  isMappingOf(value, (option) => OPTIONS_KEY.type.read(option) === option);

/** Why a value that came from elsewhere is not a setup that the key table could have given, if it is not. */
export function setupFault(setup: unknown, guards: FileGuards): SetupFault | undefined {
  const fault = (field: string, message: string): SetupFault => ({ path: field.split("."), message });
  if (!isGroup(setup)) return { path: [], message: "is not a mapping" };
  const { options = {}, ...fields } = setup;
  if (!isMappingOf(options, isSchemeOptions)) return fault("options", "is malformed");
  const given = new Map<Key, unknown>();
  for (const [field, value] of leavesOf(fields)) {
    const key = KEY_BY_FIELD.get(field);
    if (!key) return fault(field, "is no field of a setup");
    if (key.reading ? !guards[field as keyof FileGuards](value) : key.type.read(value) !== value)
      return fault(field, key.reading ? "is malformed" : `must be ${key.type.expected}`);
    given.set(key, value);
  }
  const byPath = new Map([...given].map(([{ path }, value]) => [path, value]));
  const at = valuesFrom(({ path }) => byPath.get(path));
  for (const [field = "", key] of KEY_BY_FIELD) {
    const isDue = fieldValue(key, at) !== undefined;
    if (isDue !== given.has(key)) return fault(field, isDue ? "is missing" : "does not apply to this setup");
  }
  const lacksSites = at("layout.kind") === "sites" && at("layout.file") === undefined;
  return lacksSites ? fault("layout.topology", "is missing") : undefined;
}
