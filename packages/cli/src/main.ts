import { InputError, messageOf } from "@chromacell/text";
import { CommanderError } from "commander";
import { program } from "./program.ts";

let isAtWork = false;

// A scheme module can end the process from a timer, long after it has loaded. That must never pass for success.
process.on("exit", (code) => {
  if (!isAtWork || code !== 0) return;
  console.error(
    "chromacell: the process ended before its work was done. If a scheme module calls process.exit, remove the call.",
  );
  process.exitCode = 1;
});

// A reader such as `head` has all that it wants.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  isAtWork = false;
  if (error.code === "EPIPE") process.exit();
  console.error(`chromacell: cannot write to standard output: ${error.message}`);
  process.exit(1);
});
// Losing the log is no reason to lose a long run.
process.stderr.on("error", () => {});

/** Runs one command line, prints its error if it has one, and sets the exit code. */
export async function runCommand(args: readonly string[]): Promise<void> {
  isAtWork = true;
  try {
    // SQL may open with a comment, which would be taken for a flag. No flag has a space there, or a second line.
    const words = args.map((word) => (/^--(\s|[^=\n]*\n)/.test(word) ? ` ${word}` : word));
    await program().parseAsync(words, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      // Commander has already printed the help, the version or the usage error.
      process.exitCode = error.exitCode === 0 ? 0 : 2;
    } else {
      console.error(`chromacell: ${messageOf(error)}`);
      if (process.env.CHROMACELL_DEBUG) console.error(error);
      process.exitCode = error instanceof InputError ? 2 : 1;
    }
  } finally {
    isAtWork = false;
  }
}

/** Call after the last command. The NATS client never closes the socket of a dial that timed out, which would keep the process alive. */
export function exitOnceFlushed(): void {
  setInterval(() => {
    if (process.stdout.writableLength + process.stderr.writableLength === 0) process.exit();
  }, 200).unref();
}
