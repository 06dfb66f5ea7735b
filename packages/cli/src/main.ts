import { InputError, messageOf } from "@chromacell/text";
import { CommanderError } from "commander";
import { program } from "./program.ts";

try {
  await program().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    // Commander has already printed the help, the version or the usage error.
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    console.error(`chromacell: ${messageOf(error)}`);
    process.exitCode = error instanceof InputError ? 2 : 1;
  }
}
