import { Argument, type Command } from "commander";
import type { Shell } from "./completions.ts";

const EXAMPLES = `
Examples:
  source <(chromacell completions bash)   in ~/.bashrc
  source <(chromacell completions zsh)    in ~/.zshrc, after compinit
  chromacell completions fish > ~/.config/fish/completions/chromacell.fish`;

export function completionsCommand(program: Command): void {
  program
    .command("completions")
    .summary("print a script of shell completions")
    .description("Prints a script that makes a shell complete commands, flags and their values.")
    .addArgument(new Argument("<shell>", "the shell").choices(["bash", "zsh", "fish"]))
    .addHelpText("after", EXAMPLES)
    .action(async (shell: Shell) =>
      console.log((await import("./completions.ts")).completions(program, shell)),
    );
}
