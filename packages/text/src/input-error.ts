/** Bad input. The message names the file, the place, the cause and the mend; the CLI prints it and exits 2. */
export class InputError extends Error {
  readonly _tag = "InputError";
  override readonly name = "InputError";
}

/** What a thrown value says, without its stack. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
