// In one set of results, a scheme's name stands for one code. What other code gave under that name is called NAME@HASH.

/** A name that results are stored under, with the hash of the module that gave them. A built-in scheme has none. */
export interface SchemeCode {
  readonly scheme: string;
  readonly code_hash: string | null;
}

const suffixOf = ({ code_hash }: SchemeCode): string => `@${code_hash?.slice(0, 8) ?? "built-in"}`;

/** The name that the scheme gives itself. */
export const ownName = (code: SchemeCode): string =>
  code.scheme.endsWith(suffixOf(code)) ? code.scheme.slice(0, -suffixOf(code).length) : code.scheme;

/** The name of its results while other code has its own name. */
export const retiredName = (code: SchemeCode): string => ownName(code) + suffixOf(code);

/** True if the two cannot be stored together: they are two codes under one name, or one code under two. */
export const clash = (a: SchemeCode, b: SchemeCode): boolean =>
  ownName(a) === ownName(b) && (a.scheme === b.scheme) !== (a.code_hash === b.code_hash);

/** SQL for each stored point and scheme with its code. `work` is a table that lists results, and `database` holds it. */
export const storedCodes = (work: string, database = ""): string => `
  (FROM (SELECT DISTINCT point_id, scheme FROM ${database}${work}) LEFT JOIN ${database}scheme_modules USING (point_id, scheme))`;
