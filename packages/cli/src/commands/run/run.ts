import { type Campaign, loadCampaign } from "@chromacell/campaign";
import { defaultFile, defaultRunners, logNotes, runCampaign } from "@chromacell/library/run";
import { type RunOptions, type RunResult, UnfinishedError } from "@chromacell/library/run-types";
import { duration, plural, printable } from "@chromacell/text";
import { type BrokerFlags, natsOptions } from "../../services/broker-flags.ts";
import { type LogFormat, loggingErrors } from "../../services/log.ts";
import { untilStopped } from "../../services/until-stopped.ts";
import { ProgressDisplay } from "./progress-display.ts";

export interface RunFlags extends BrokerFlags {
  readonly out?: string;
  readonly folder?: string;
  readonly set?: readonly string[];
  readonly runners?: number;
  readonly dryRun?: boolean;
  readonly logFormat: LogFormat;
}

function print({ file, summary, warnings }: RunResult, display: ProgressDisplay): void {
  const name = printable(/^[\w./:\\-]+$/.test(file) ? file : `"${file}"`);
  const more = `For figures, run chromacell report ${name}; for every number, chromacell query ${name}.`;
  console.log(`${summary}\n\n${more}\nThe results are in ${printable(file)}`);
  for (const message of warnings) display.log({ level: "warning", message });
}

async function runWithProgress(
  campaign: Campaign,
  options: RunOptions,
  display: ProgressDisplay,
): Promise<RunResult> {
  return untilStopped(async (signal) => {
    try {
      return await runCampaign(campaign, {
        ...options,
        signal,
        onProgress: (progress) => display.show(progress),
        onLog: (entry) => display.log(entry),
      });
    } catch (error) {
      if (!signal.aborted) throw error;
      throw new Error(
        `Stopped by ${signal.reason}, unfinished. What was done is in ${options.folder ?? options.out}: run the same command again to resume.`,
      );
    } finally {
      display.clear();
    }
  });
}

async function runFile(file: string, flags: RunFlags): Promise<void> {
  const started = performance.now();
  const campaign = await loadCampaign(file, [...(flags.set ?? [])]);
  const display = new ProgressDisplay(flags.logFormat);
  logNotes(campaign, (entry) => display.log(entry));
  const {
    folder,
    out = folder ? undefined : defaultFile(campaign),
    runners = defaultRunners(campaign),
  } = flags;
  if (flags.dryRun) {
    const { dryRun } = await import("./dry-run.ts");
    return console.log(dryRun(campaign, runners, folder !== undefined));
  }

  try {
    const result = await runWithProgress(
      campaign,
      { out, folder, runners, nats: natsOptions(flags) },
      display,
    );
    const took = duration((performance.now() - started) / 1000);
    const message =
      result.drops > 0 ? `Ran ${plural(result.drops, "drop")} in ${took}.` : "All of it is already done.";
    display.log({ level: "info", message });
    print(result, display);
  } catch (error) {
    if (error instanceof UnfinishedError) print(error.result, display);
    throw error;
  }
}

export function run(file: string, flags: RunFlags): Promise<void> {
  return loggingErrors(flags.logFormat, () => runFile(file, flags));
}
