import { cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderHints, stagingFolder, stagingMark } from "@chromacell/tables";
import { expect, it, onTestFinished, vi } from "vitest";
import { sandbox } from "../../../test/support/cli.ts";
import { StagingFinder } from "../src/find-staging.ts";

vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, readdirSync: vi.fn(fs.readdirSync) };
});

function startRun(folder) {
  const staging = stagingFolder(folder, "run");
  mkdirSync(staging, { recursive: true });
  writeFileSync(stagingMark(staging), "");
  return staging;
}

it("passes over a copy of the run's folder, even one that has its name", () => {
  const box = sandbox();
  const folder = box.path("root/deep/er/results");
  const staging = startRun(folder);
  cpSync(folder, box.path("root/results"), { recursive: true, preserveTimestamps: true });
  expect(new StagingFinder(box.path("root")).find("run", folderHints(folder))).toBe(staging);
  expect(new StagingFinder(box.path("root/results")).find("run", folderHints(folder))).toBeUndefined();
});

it("looks at a bounded number of folders ever more seldom, and goes straight to one that is there", () => {
  const { folder: root } = sandbox();
  for (let i = 0; i < 3000; i++) mkdirSync(join(root, `user-${i % 100}`, `job-${i}`), { recursive: true });
  const folder = join(root, "user-99", "job-2999", "results");
  const staging = startRun(folder);
  const listings = (look) => {
    vi.mocked(readdirSync).mockClear();
    look();
    return vi.mocked(readdirSync).mock.calls.length;
  };
  const finder = new StagingFinder(root);
  expect(listings(() => expect(finder.find("run", folderHints(folder))).toBe(staging))).toBe(4);
  expect(listings(() => expect(finder.find("elsewhere")).toBeUndefined())).toBe(1000);

  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const inAnHour = listings(() => {
    for (let second = 0; second < 3600; second++) finder.find("elsewhere", void vi.advanceTimersByTime(1000));
  });
  expect(inAnHour).toBe(6 * 1000);
});
