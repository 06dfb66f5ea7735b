import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { InputError } from "@chromacell/text";
import { afterAll, expect } from "vitest";
import { loadCampaign } from "../src/index.ts";

const folder = mkdtempSync(join(tmpdir(), "campaign-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

export function write(name: string, content: string | Uint8Array): string {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

export const load = (content: string | Uint8Array, ...overrides: string[]) =>
  loadCampaign(write("campaign.yaml", content), overrides);

/** Loads the lines of a campaign that follow its name, which is line 1. */
export const named = (body: string, ...overrides: string[]) => load(`name: test\n${body}`, ...overrides);

export const idsOf = async (body: string, ...overrides: string[]) =>
  (await named(body, ...overrides)).points.map(({ id }) => id);

/** The message with which a campaign is refused. */
export async function refusal(loading: Promise<unknown>): Promise<string> {
  const error = await loading.then(
    () => "accepted",
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}
