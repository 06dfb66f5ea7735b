import { InputError, printable } from "@chromacell/text";
import type { DemandOptions, OptionStyle, SiteOptions } from "./types.ts";

type Options = SiteOptions & DemandOptions;
type Setting = string | number | readonly number[] | Readonly<Record<string, string>>;

const shellWord = (word: string): string =>
  /^[\p{L}\p{N}_.,:=+-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** An option, with a value if given, as the user would type it. */
export function spellOption(style: OptionStyle, option: string, value?: Setting): string {
  if (style !== "flag") {
    const key = style === "library" ? option : `${style}.${option}`;
    return value === undefined ? key : `${key}: ${printable(JSON.stringify(value))}`;
  }
  const flag = `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  if (value === undefined) return flag;
  const words =
    typeof value === "object" && !Array.isArray(value)
      ? Object.entries(value).map((pair) => pair.join("="))
      : [String(value)];
  return words.map((word) => `${flag} ${shellWord(printable(word))}`).join(" ");
}

/** A file being read: its options, and what the reader has to say of it. */
export class Source {
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  /** A doubt that could explain any later error. */
  caveat?: string;

  constructor(
    readonly file: string,
    readonly options: Options,
    readonly style: OptionStyle,
  ) {}

  spell(option: keyof Options, value?: Setting): string {
    return spellOption(this.style, option, value);
  }

  /** Several options that go together. */
  spellAll(settings: { readonly [Option in keyof Options]?: Setting }): string {
    return Object.entries(settings)
      .map(([option, value]) => spellOption(this.style, option, value))
      .join(this.style === "flag" ? " " : ", ");
  }

  error(message: string): InputError {
    return new InputError(`${printable(this.file)}: ${message}${this.caveat ? `\n${this.caveat}` : ""}`);
  }
}
