import { lstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { didYouMean, InputError, messageOf, printable } from "@chromacell/text";
import { companionsOf, describeExample, exampleNames, readExample } from "./examples.ts";

export interface InitOptions {
  readonly list?: boolean;
  readonly out: string;
}

const SCHEMA = "campaign.schema.json";

function listing(): string {
  const names = exampleNames();
  const width = Math.max(...names.map((name) => name.length));
  return names.map((name) => `${name.padEnd(width)}  ${describeExample(name)}`).join("\n");
}

async function filesOf(name: string): Promise<Map<string, Buffer>> {
  if (!exampleNames().includes(name)) {
    const meant = didYouMean(name, exampleNames());
    throw new InputError(
      `There is no example "${printable(name)}". ${meant ? `Did you mean ${meant}? ` : ""}The examples are:\n${listing()}`,
    );
  }
  const { campaignJsonSchema } = await import("@chromacell/campaign");
  return new Map([
    [
      `${name}.yaml`,
      Buffer.from(`# yaml-language-server: $schema=./${SCHEMA}\n${readExample(`${name}.yaml`)}`),
    ],
    ...companionsOf(name).map((file) => [file, readExample(file)] as const),
    [SCHEMA, Buffer.from(`${JSON.stringify(campaignJsonSchema(), null, 2)}\n`)],
  ]);
}

function stateOf(path: string, content: Buffer): "absent" | "same" | "different" {
  if (!lstatSync(path, { throwIfNoEntry: false })) return "absent";
  return statSync(path, { throwIfNoEntry: false })?.isFile() && readFileSync(path).equals(content)
    ? "same"
    : "different";
}

function writeAll(files: ReadonlyMap<string, Buffer>, folder: string): void {
  mkdirSync(folder, { recursive: true });
  const targets = [...files].map(([file, content]) => {
    const path = join(folder, file);
    return { file, path, content, state: stateOf(path, content) };
  });
  // Another release's schema does no harm, but another campaign or data file would be run in the example's place.
  const taken = targets
    .filter(({ file, state }) => state === "different" && file !== SCHEMA)
    .map(({ path }) => path);
  if (taken.length > 0)
    throw new InputError(
      `Nothing was written, because init never overwrites ${taken.join(" or ")}. Move it, or choose another folder with --out.`,
    );
  for (const { path, content, state } of targets) {
    if (state === "absent") writeFileSync(path, content, { flag: "wx" });
    console.log(
      state === "absent"
        ? `Wrote ${path}`
        : `Kept ${path}${state === "same" ? "" : ", which differs from this release's"}`,
    );
  }
}

export async function init(example: string, { list, out }: InitOptions): Promise<void> {
  if (list) {
    console.log(listing());
    return;
  }
  const name = example.replace(/\.yaml$/, "");
  const files = await filesOf(name);
  try {
    writeAll(files, out);
  } catch (error) {
    if (!/^E(EXIST|NOTDIR|NOENT|ACCES|PERM|ROFS)$/.test((error as NodeJS.ErrnoException).code ?? ""))
      throw error;
    throw new InputError(
      `Cannot write in ${printable(out)} (${messageOf(error)}). Choose another folder with --out.`,
    );
  }
  const campaign = join(out, `${name}.yaml`);
  console.log(`\nRun it with: chromacell run ${/^[\w./\\-]+$/.test(campaign) ? campaign : `"${campaign}"`}`);
}
