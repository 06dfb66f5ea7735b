import { Worker } from "node:worker_threads";
import { messageOf } from "@chromacell/text";
import { LIMITS } from "./limits.ts";

/** Imports a module in a thread of its own, and says why importing it here would end or hang this process, if it would. */
export function tryImport(
  url: string,
  importsLibrary: boolean,
  seconds: number = LIMITS.importSeconds,
): Promise<string | undefined> {
  const thread = new Worker(new URL("./try-import.thread.js", import.meta.url), {
    workerData: { url, importsLibrary },
    argv: process.argv.slice(2),
    execArgv: [],
    // The real import prints all of this again.
    stdout: true,
    stderr: true,
  });
  thread.stdout.resume();
  thread.stderr.resume();
  let timer: NodeJS.Timeout;
  return new Promise<string | undefined>((resolve) => {
    timer = setTimeout(resolve, seconds * 1000, `it was still loading after ${seconds} s`);
    thread.on("message", (news) =>
      resolve(news === "stuck" ? "it awaits something that never comes" : undefined),
    );
    thread.on("error", (error) => resolve(`it throws while it loads (${messageOf(error)})`));
    thread.on("exit", (code) => resolve(`it calls process.exit(${code}) while it loads`));
  }).finally(() => {
    clearTimeout(timer);
    void thread.terminate();
  });
}
