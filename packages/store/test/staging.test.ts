import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync } from "node:fs";
import { stagingFolder } from "@chromacell/tables";
import { expect, it, onTestFinished } from "vitest";
import { campaign } from "./made-up.ts";
import { blankFiles, openStore } from "./support.ts";

const blankFolder = blankFiles("folder");

// Like many runners, it starts one file after another, makes no folder, and gives up when its folder is gone.
const RUNNERS = `
  const { writeFileSync } = require("node:fs");
  for (let i = 0; ; i++) {
    try { writeFileSync(process.argv[1] + "/" + i + ".summaries.staged", ""); } catch { break; }
    if (i === 500) console.log("busy");
  }`;

async function startRunners(folder) {
  const staging = stagingFolder(folder, "killed-run");
  mkdirSync(staging, { recursive: true });
  const child = spawn(process.execPath, ["-e", RUNNERS, staging]);
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stdout, "data");
}

it("resumes a folder while the runners of a killed run are still starting files in it", async () => {
  const folder = blankFolder();
  const store = await openStore(folder, "folder");
  onTestFinished(store.close);
  await startRunners(folder);
  await store.register(campaign());
  expect(readdirSync(folder)).not.toContain("staging");
});

it("leaves no staging folder when it closes under runners that are still starting files", async () => {
  const folder = blankFolder();
  const store = await openStore(folder, "folder");
  await startRunners(folder);
  await store.close();
  expect(readdirSync(folder)).not.toContain("staging");
});
