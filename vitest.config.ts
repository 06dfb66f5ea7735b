import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification, type VitestPluginContext } from "vitest/node";
import { workspaceAliases } from "./scripts/workspace.js";

const dist = pathToFileURL(`${import.meta.dirname}/dist/`).href;

/** Many tests wait for a timeout or another process, so one worker more than the cores keeps them all busy. */
const WORKERS = Math.min(4, availableParallelism() + 1);

/** Starts the tests of whole processes first, since they are the longest, and leaves short ones to fill the end. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      moduleId.includes("/test/cluster/") ? 0 : /\/(packages|services)\/[^/]+\/test\//.test(moduleId) ? 2 : 1;
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

const TESTS = ["{packages,services}/*/test/**/*.test.ts", "test/**/*.test.ts"];

/** Each of these starts many whole runs, or simulates for long. With them, CI would take over a quarter of an hour. */
const LONG = [
  "test/{aggregator,busy-hour,example-scheme,folder,intervals,library,plan-gains,python,query,report,result-file}",
  "test/{run,scheme-modules,scheme-options,traffic,unheard,validate,views}",
  "test/{cluster/access,cluster/folder-faults,cluster/operating,infra/*,properties/*,release/stored}",
  "packages/{plan/test/measured,prediction/test/tuning,radio/test/sector-reference}",
].map((names) => `${names}.test.ts`);

/** `npm test` runs `quick`. `npm run test:long` and `npm run test:slow` run those of their names. */
const SUITES = {
  quick: { include: TESTS, exclude: LONG, testTimeout: 180_000 },
  long: { include: LONG, testTimeout: 180_000 },
  all: { include: TESTS, testTimeout: 180_000 },
  slow: { include: ["test/slow/*.slow.ts"], testTimeout: 3_600_000 },
};

const projectOf = (name: keyof typeof SUITES) => ({
  resolve: { alias: workspaceAliases() },
  plugins: [
    {
      // A pool that may shrink ends an idle worker in a way that fails the whole run. This also follows --maxWorkers.
      name: "fixed-pool",
      configureVitest({ vitest: { config } }: VitestPluginContext) {
        config.minWorkers = config.maxWorkers;
      },
    },
    {
      // Node 20 cannot start a thread from TypeScript, so source under test starts the bundled one.
      name: "bundled-threads",
      enforce: "pre" as const,
      transform: (code: string) =>
        code.replace(/("\.\/[\w-]+\.thread\.js"), import\.meta\.url/g, `$1, "${dist}"`),
    },
  ],
  test: {
    name,
    ...SUITES[name],
    setupFiles: ["test/support/setup.ts"],
    maxConcurrency: 12,
    hookTimeout: 180_000,
    // Each file gets its own copy of our modules, and its own mocks.
    poolOptions: { forks: { isolate: true } },
  },
});

export default defineConfig(({ mode }) => ({
  test: {
    projects: [projectOf(Object.hasOwn(SUITES, mode) ? (mode as keyof typeof SUITES) : "all")],
    // Loading Effect, DuckDB and the rest takes a second, so a worker's process lasts for many files.
    poolOptions: { forks: { isolate: false } },
    maxWorkers: mode === "slow" ? 1 : WORKERS,
    sequence: { sequencer: LongestFirst },
  },
}));
