import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadCampaign } from "@chromacell/campaign";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { version } from "../package.json";
import { program } from "../packages/cli/src/program.ts";
import { CLI, ROOT, sandbox } from "./support/cli.ts";

const examples = readdirSync(join(ROOT, "examples")).flatMap((file) => file.match(/(.*)\.yaml$/)?.[1] ?? []);

describe("the command line", () => {
  const box = sandbox();

  it("prints its version, which the citation file shares", async () => {
    expect(await box.run(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
    expect(parse(readFileSync(join(ROOT, "CITATION.cff"), "utf8")).version).toBe(version);
  });

  it.each(program().commands.map((command) => [command.name(), command]))(
    "has help with an example for %s",
    (name, command) => {
      let help = "";
      command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
      expect(command.summary()).not.toBe("");
      expect(help).toMatch(new RegExp(`Examples?:.*chromacell ${name}`, "s"));
    },
  );

  it.each([
    [[], /Usage: chromacell/],
    [["rnu"], /Did you mean run/],
    [["run"], /missing required argument/],
    [["init", "--lst"], /Did you mean --list.*chromacell init --help/s],
  ])("exits 2 on the usage error %j", async (args, expected) => {
    expect(await box.run(args)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(expected),
    });
  });

  it("refuses a bad campaign with no stack, and makes no file", async () => {
    const box = sandbox();
    box.write("bad.yaml", "name: bad\nradio: { usersPerSlot: 2 }\nschemes: [colouring, static]");
    const { status, stderr } = await box.run(["run", "bad.yaml"]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^chromacell: bad.yaml has 2 faults:\n {2}line 2.*\n {2}line 3.*\n$/);
    expect(readdirSync(box.folder)).toEqual(["bad.yaml"]);
  });

  it("ends quietly when its reader has gone", async () => {
    const running = box.start(["completions", "bash"]);
    running.child.stdout.destroy();
    expect(await running.done).toMatchObject({ status: 0, stderr: "" });
  });
});

describe("npm start", () => {
  const start = (box, ...args) =>
    spawnSync(process.execPath, [join(ROOT, "scripts/start.js"), ...args], {
      cwd: box.folder,
      encoding: "utf8",
      env: { ...process.env, NATS_URL: undefined },
    });

  it("passes its arguments to run, then writes the report", () => {
    const box = sandbox();
    const { status, stdout } = start(
      box,
      "--out",
      "small.duckdb",
      "--set",
      "sweep={}",
      "--set",
      "trials={replicates: 2, drops: 1}",
    );
    expect([status, stdout]).toEqual([0, expect.stringContaining("over 2 replicates")]);
    expect(readdirSync(box.folder)).toEqual(["small.duckdb", "small.html"]);
  });

  it("writes no report when the run is refused", () => {
    expect(start(sandbox(), "--set", "seed=x")).toMatchObject({
      status: 2,
      stderr: expect.not.stringContaining("duckdb"),
    });
  });
});

describe("init", () => {
  it("writes the paper's campaign, which names a schema beside it", async () => {
    const box = sandbox();
    expect(await box.run(["init"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("chromacell run paper.yaml"),
    });
    const [, schema] = box.read("paper.yaml").match(/^# yaml-language-server: \$schema=(.+)/);
    expect(JSON.parse(box.read(schema)).required).toEqual(["name"]);
    expect((await loadCampaign(box.path("paper.yaml"))).points).toHaveLength(20);
  });

  it("lists every example with a description", async () => {
    const { stdout } = await sandbox().run(["init", "--list"]);
    for (const name of examples) expect(stdout).toMatch(new RegExp(`^${name} +\\w.{20}`, "m"));
  });

  const needFiles = examples.filter((name) =>
    /\.(csv|mjs)\b/.test(readFileSync(join(ROOT, "examples", `${name}.yaml`), "utf8")),
  );
  it.each(needFiles)("writes the files that %s needs", async (name) => {
    const box = sandbox();
    await box.run(["init", name, "--out", "new/study"]);
    expect((await loadCampaign(box.path(`new/study/${name}.yaml`))).points).not.toEqual([]);
  });

  it("never overwrites, and then writes nothing", async () => {
    const box = sandbox();
    box.write("paper.yaml", "name: mine");
    expect(await box.run(["init"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("paper.yaml"),
    });
    expect(box.read("paper.yaml")).toBe("name: mine");
    expect(existsSync(box.path("campaign.schema.json"))).toBe(false);
  });

  it("suggests an example for a misspelt one", async () => {
    expect(await sandbox().run(["init", "papr"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Did you mean paper?"),
    });
  });
});

describe("completions", () => {
  const script = (shell) => execFileSync(process.execPath, [CLI, "completions", shell], { encoding: "utf8" });
  const has = (shell) => !spawnSync(shell, ["--version"]).error;

  it.runIf(has("bash"))("complete commands, flags, values and examples in bash", () => {
    const lines = ["qu", "run c.yaml --ru", "query f --format j", "init pape", "serve tri"].map(
      (line) =>
        `COMP_WORDS=(chromacell ${line}); COMP_CWORD=${line.split(" ").length}; _chromacell chromacell ${["chromacell", ...line.split(" ")].reverse().slice(0, 2).join(" ")}; echo $COMPREPLY`,
    );
    const printed = execFileSync("bash", { input: [script("bash"), ...lines].join("\n"), encoding: "utf8" });
    expect(printed.trim().split("\n")).toEqual(["query", "--runners", "json", "paper", "trial-runner"]);
  });

  it.each(["zsh", "fish"].filter(has))("parse in %s", (shell) => {
    expect(
      spawnSync(shell, ["-n", sandbox().write("script", script(shell))], { encoding: "utf8" }),
    ).toMatchObject({
      status: 0,
      stderr: "",
    });
  });
});
