import { InputError, printable } from "@chromacell/text";
import { namesBothAxes } from "./columns/column-names.ts";
import type { Doubt, GainOptions, LoadOptions, NeighborOptions, OptionStyle, SiteOptions } from "./types.ts";

type Options = SiteOptions & GainOptions & NeighborOptions & LoadOptions;
type Setting = string | number | readonly number[] | Readonly<Record<string, string | readonly string[]>>;

const shellWord = (word: string): string =>
  /^[\p{L}\p{N}_.,:=+-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** An option, with a value if given, as the user would type it. */
export function spellOption(style: OptionStyle, option: string, value?: Setting): string {
  if (style !== "flag") {
    const ofNeighbors = `patterns.neighbors${option[0].toUpperCase()}${option.slice(1)}`;
    const key = style === "library" ? option : style === "neighbors" ? ofNeighbors : `${style}.${option}`;
    return value === undefined ? key : `${key}: ${printable(JSON.stringify(value))}`;
  }
  const flag = `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  if (value === undefined) return flag;
  const words =
    typeof value === "object" && !Array.isArray(value)
      ? Object.entries(value).flatMap(([column, values]) =>
          [values].flat().map((each) => `${column}=${each}`),
        )
      : [String(value)];
  return words.map((word) => `${flag} ${shellWord(printable(word))}`).join(" ");
}

/** How to tell a table's header and its rows from a title above them. */
export interface TableKind {
  isHeader(names: readonly string[]): boolean;
  isData(cells: readonly string[]): boolean;
}

/** A file being read: its options, and what the reader has to say of it. */
export class Source {
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  /** A doubt that could explain any later error. */
  caveat?: string;
  /** What makes the rows unfit to simulate as one network. */
  readonly doubts: Doubt[] = [];
  /** The options that go by another name for this file. */
  spelling: { readonly [Option in keyof Options]?: keyof Options } = {};
  /** Tells a header with no positions, where such a table will do too. */
  isOtherHeader?: (names: readonly string[]) => boolean;
  /** The bytes that archives have unpacked to so far. */
  unpacked = 0;

  constructor(
    readonly file: string,
    public options: Options,
    readonly style: OptionStyle,
    /** Set for a table that is not one of positions. */
    readonly kind?: TableKind,
  ) {}

  /** Whether a row of names is the header of the table that is wanted. */
  readonly isHeader = (names: readonly string[]): boolean =>
    (this.kind?.isHeader ?? namesBothAxes)(names) || (this.isOtherHeader?.(names) ?? false);

  /** Drops an option that has done its work. */
  without(option: keyof Options): this {
    this.options = { ...this.options, [option]: undefined };
    return this;
  }

  spell(option: keyof Options, value?: Setting): string {
    return spellOption(this.style, this.spelling[option] ?? option, value);
  }

  /** A campaign key that is no option of the reader. `plan` has a flag for it, named after its last part. */
  spellKey(path: string): string {
    return this.style === "flag" ? spellOption("flag", path.slice(path.lastIndexOf(".") + 1)) : path;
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
