import { FILTER, FILTER_SECTIONS } from "../src/file-keys.ts";
import { describeKey, type Key, leafOf, parentOf } from "../src/key.ts";
import { KEYS, SECTIONS } from "../src/keys.ts";

function member(key: Key): string[] {
  const usual = typeof key.default === "object" ? key.default.text : key.default;
  const comment = describeKey(key) + (usual === undefined ? "" : ` The default is ${usual}.`);
  const mark = key.path === "name" ? "" : "?";
  return [`/** ${comment} */`, `readonly ${leafOf(key.path)}${mark}: ${key.type.typescript};`];
}

function group(section: string): string[] {
  const head = `readonly ${leafOf(section)}?:`;
  return FILTER_SECTIONS.has(section)
    ? [`${head} Readonly<Record<string, ${FILTER.typescript}>>;`]
    : [`${head} {`, ...membersOf(section), "};"];
}

function membersOf(parent: string): string[] {
  return [
    ...KEYS.filter(({ path }) => parentOf(path) === parent).flatMap(member),
    ...SECTIONS.filter((path) => parentOf(path) === parent).flatMap(group),
  ].map((line) => `  ${line}`);
}

/** The source of the type `CampaignDefinition`. As plain text, it shows each key's meaning in a user's editor. */
export const definitionText: string = `// Generated from src/key-table.ts by scripts/build.js.

type SweptValue = string | number | boolean | null | readonly (readonly [number, number])[];
type SweptRange = { readonly from: number; readonly to: number } & (
  | { readonly step: number }
  | { readonly factor: number }
  | { readonly count: number; readonly scale?: "linear" | "log" }
);
type CaseValue = SweptValue | readonly (string | number | boolean)[] | { readonly [key: string]: CaseValue };

/** A campaign as a plain object, with the keys of a campaign file. */
export interface CampaignDefinition {
${membersOf("").join("\n")}
  /** Built-in schemes by name, and your own by their modules' paths. */
  readonly schemes?: readonly string[];
  /** The options of your own schemes, by the scheme's name and then the option's. */
  readonly options?: Readonly<Record<string, Readonly<Record<string, string | number | boolean>>>>;
  /** Settings that vary together, by dotted key, each with an optional \`name\`. Every case is crossed with the sweep. */
  readonly cases?: readonly Readonly<Record<string, CaseValue | undefined>>[];
  /** By dotted key, such as \`users.perStation\`. */
  readonly sweep?: Readonly<Record<string, readonly SweptValue[] | SweptRange>>;
}
`;
