import { didYouMean, InputError } from "@chromacell/text";

/** Refuses a name that is not among a file's tables and views. */
export function checkTableName(file: string, name: string, known: readonly string[]): void {
  if (known.includes(name)) return;
  const meant = didYouMean(name, known);
  const mend = meant ? `Did you mean ${meant}?` : `It has ${known.join(", ")}.`;
  throw new InputError(`${file}: it has no table or view ${JSON.stringify(name)}. ${mend}`);
}
