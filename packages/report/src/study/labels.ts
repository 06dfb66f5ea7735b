import { POINT_COLUMNS } from "@chromacell/campaign/columns";
import { didYouMean, InputError, printable } from "@chromacell/text";
import type { Scale } from "../draw/scales.ts";
import { optionColumn } from "./option-columns.ts";

/** The user's own names for schemes, parameters, values and quantities. */
export class Labels {
  readonly #given: ReadonlyMap<string, string>;
  readonly #asked = new Set<string>();

  constructor(given: Readonly<Record<string, string>> = {}) {
    const columnOf = (name: string): string =>
      POINT_COLUMNS.find(({ key }) => key === name)?.name ?? optionColumn(name) ?? name;
    this.#given = new Map(Object.entries(given).map(([name, text]) => [columnOf(name), String(text)]));
    for (const [name, text] of this.#given)
      if (text.trim() === "")
        throw new InputError(`--label gives ${printable(name)} no text. Add some after =.`);
  }

  /** The user's text for this name, or else `usual`. */
  of(name: string, usual: string = name): string {
    this.#asked.add(name);
    return this.#given.get(name) ?? usual;
  }

  /** An axis under the user's title. A title that ends in brackets brings its own unit. */
  scale(name: string, scale: Scale): Scale {
    const title = this.of(name, scale.name);
    return {
      ...scale,
      name: title,
      ...(title !== scale.name && /[)\]]$/.test(title) && { unit: undefined }),
    };
  }

  /** Refuses a label that nothing in the report has asked for, as it is probably misspelt. */
  checkUsed(): void {
    const unused = [...this.#given.keys()].find((name) => !this.#asked.has(name));
    if (unused === undefined) return;
    const names = [...this.#asked];
    const guess = didYouMean(unused, names);
    const mend = guess
      ? `Did you mean ${guess}?`
      : `It can rename ${names.slice(0, 60).join(", ") || "nothing"}.`;
    throw new InputError(printable(`--label names "${unused}", which this report does not show. ${mend}`));
  }
}
