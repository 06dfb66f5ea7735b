import type { Command } from "commander";
import { exampleNames } from "../init/examples.ts";

export type Shell = "bash" | "zsh" | "fish";

interface Flag {
  readonly name: string;
  readonly help: string;
  readonly takesValue: boolean;
  readonly choices?: readonly string[];
}

interface Subcommand {
  readonly name: string;
  readonly help: string;
  readonly flags: readonly Flag[];
  /** The words that its argument can be; otherwise it is a file. */
  readonly choices?: readonly string[];
}

function subcommandsOf(program: Command): Subcommand[] {
  const help = program.createHelp();
  const choicesOf = (command: Command): readonly string[] | undefined => {
    if (command.name() === "init") return exampleNames();
    if (command.name() === "help") return program.commands.map((other) => other.name());
    return command.registeredArguments[0]?.argChoices;
  };
  return help.visibleCommands(program).map((command) => ({
    name: command.name(),
    help: help.subcommandDescription(command),
    choices: choicesOf(command),
    flags: help.visibleOptions(command).map((option) => ({
      name: option.long ?? option.flags,
      help: option.description,
      takesValue: option.required || option.optional,
      choices: option.argChoices,
    })),
  }));
}

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

function bashCase({ name, flags, choices = [] }: Subcommand): string {
  const values = flags
    .filter((flag) => flag.takesValue)
    .map((flag) => `        ${flag.name}) words=${quoted(flag.choices?.join(" ") ?? "")} ;;\n`);
  const names = quoted(flags.map((flag) => flag.name).join(" "));
  return `    ${name})
      case $3 in
${values.join("")}        *) if [[ $2 == -* ]]; then words=${names}; else words=${quoted(choices.join(" "))}; fi ;;
      esac ;;`;
}

// With no word to offer, `-o default` falls back on file names.
const bash = (commands: readonly Subcommand[]): string => `_chromacell() {
  local words=
  if ((COMP_CWORD == 1)); then
    words='${commands.map(({ name }) => name).join(" ")} --help --version'
  else case \${COMP_WORDS[1]} in
${commands.map(bashCase).join("\n")}
  esac; fi
  COMPREPLY=($(compgen -W "$words" -- "$2"))
}
complete -o default -F _chromacell chromacell`;

function zshCase({ name, flags, choices }: Subcommand): string {
  const action = (words?: readonly string[]): string => (words ? `(${words.join(" ")})` : "_files");
  const specs = flags.map(
    (flag) =>
      `*${flag.name}[${flag.help.replace(/[[\]:\\]/g, "\\$&")}]${flag.takesValue ? `:value:${action(flag.choices)}` : ""}`,
  );
  return `    ${name}) _arguments ${[...specs, `*:argument:${action(choices)}`].map(quoted).join(" \\\n      ")} ;;`;
}

const zsh = (commands: readonly Subcommand[]): string => `_chromacell() {
  if ((CURRENT == 2)); then
    local -a subcommands=(${commands.map(({ name, help }) => `\n      ${quoted(`${name}:${help}`)}`).join("")})
    _describe command subcommands
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
${commands.map(zshCase).join("\n")}
  esac
}
compdef _chromacell chromacell`;

function fishLines({ name, help, flags, choices }: Subcommand): string[] {
  const inside = `complete -c chromacell -n '__fish_seen_subcommand_from ${name}'`;
  const value = (flag: Flag): string =>
    flag.choices ? ` -x -a ${quoted(flag.choices.join(" "))}` : flag.takesValue ? " -r" : "";
  return [
    `complete -c chromacell -n __fish_use_subcommand -f -a ${name} -d ${quoted(help)}`,
    ...(choices ? [`${inside} -f -a ${quoted(choices.join(" "))}`] : []),
    ...flags.map((flag) => `${inside} -l ${flag.name.slice(2)}${value(flag)} -d ${quoted(flag.help)}`),
  ];
}

const fish = (commands: readonly Subcommand[]): string => commands.flatMap(fishLines).join("\n");

/** A completion script, generated from the commands themselves. */
export function completions(program: Command, shell: Shell): string {
  return { bash, zsh, fish }[shell](subcommandsOf(program));
}
