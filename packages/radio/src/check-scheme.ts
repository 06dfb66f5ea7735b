import { InputError, messageOf, printable } from "@chromacell/text";
import type { Network, Scheme, SchemeOptions, Timetable, TimetableKind } from "./scheme.ts";

const MOST_SLOTS = 65_536;
const LONGEST_NAME = 64;
const TIMETABLES: readonly TimetableKind[] = ["coloring", "balanced", "cosited"];

/** The files that users' schemes came from, for their faults to name. */
const sources = new WeakMap<Scheme, string>();

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

/** A name must be one word, since it ends a campaign's dotted key. */
const isOption = ([name, value]: [string, unknown]): boolean =>
  /^[a-z]\w{0,63}$/i.test(name) &&
  (typeof value === "string" || typeof value === "boolean" || Number.isFinite(value));

function shapeFault(value: unknown): string | undefined {
  if (!isObject(value)) return "it has no scheme as its default export";
  const { name, prepare, pairs, clusters, timetables = [], options = {} } = value;
  if (typeof name !== "string" || name.trim() === "") return "its scheme has no name";
  if (name.length > LONGEST_NAME || printable(name) !== name) {
    return `its scheme's name must be one line of at most ${LONGEST_NAME} characters`;
  }
  if (pairs !== undefined && typeof pairs !== "boolean") return "its scheme's pairs must be true or false";
  if (clusters !== undefined && typeof clusters !== "boolean")
    return "its scheme's clusters must be true or false";
  if (!Array.isArray(timetables) || !timetables.every((kind) => TIMETABLES.includes(kind)))
    return `its scheme's timetables must be a list of some of ${TIMETABLES.map((kind) => `"${kind}"`).join(", ")}`;
  if (!isObject(options) || !Object.entries(options).every(isOption))
    return "its scheme's options must give each one-word name a default that is a finite number, a string, true or false, as in options: { share: 0.25 }";
  return typeof prepare === "function" ? undefined : "its scheme has no function prepare";
}

/** Checks a module's default export. `source` names the module in this and in every later fault. */
export function checkScheme(value: unknown, source: string): Scheme {
  const fault = shapeFault(value);
  if (fault) {
    throw new InputError(
      `${source}: ${fault}. Write: export default { name: "mine", prepare(network) { return { frame: 1, schedule(slot) {} }; } }`,
    );
  }
  const { name, pairs, clusters, timetables, options } = value as Scheme;
  const scheme: Scheme = {
    name,
    pairs,
    clusters,
    timetables,
    options,
    prepare: (network, resolved) => (value as Scheme).prepare(network, resolved),
  };
  sources.set(scheme, source);
  return scheme;
}

export const isModule = (scheme: Scheme): boolean => sources.has(scheme);

/** A sentence about a scheme, which names its module and the place in it. */
export function aboutScheme(scheme: Scheme, place: string, what: string): string {
  const source = sources.has(scheme) ? `${sources.get(scheme)}: ` : "";
  return `${source}scheme "${scheme.name}", ${place}: ${what.replace(/\.$/, "")}.`;
}

/** What went wrong in a scheme, and where. */
export function schemeFault(scheme: Scheme, place: string, cause: unknown): InputError {
  return new InputError(aboutScheme(scheme, place, messageOf(cause)));
}

function sharesOf(frame: unknown): readonly number[] {
  if (typeof frame === "number" && Number.isInteger(frame) && frame >= 1 && frame <= MOST_SLOTS) {
    return new Array(frame).fill(1 / frame);
  }
  if (
    Array.isArray(frame) &&
    frame.length <= MOST_SLOTS &&
    frame.every((share) => typeof share === "number" && share > 0)
  ) {
    if (Math.abs(frame.reduce((a, b) => a + b, 0) - 1) < 1e-9) return [...frame];
  }
  throw new Error(
    `its frame is ${JSON.stringify(frame)?.slice(0, 80)}. Give a number of slots from 1 to ${MOST_SLOTS}, or positive time shares that sum to 1`,
  );
}

/** A scheme's checked timetable for a network, with each slot's share of the frame. */
export function prepareScheme(
  scheme: Scheme,
  network: Network,
  options?: SchemeOptions,
): { timetable: Timetable; shares: readonly number[] } {
  try {
    const timetable = scheme.prepare(network, { ...scheme.options, ...options });
    if (typeof timetable?.schedule !== "function") {
      throw new Error(
        "it returned no timetable. Return { frame, schedule(slot) }, and not through a promise",
      );
    }
    if (![undefined, "random", "fair"].includes(timetable.scheduler)) {
      throw new Error(
        `its scheduler is ${JSON.stringify(timetable.scheduler)}. Give "random" or "fair", or leave it out`,
      );
    }
    return { timetable, shares: sharesOf(timetable.frame) };
  } catch (cause) {
    throw schemeFault(scheme, "in prepare", cause);
  }
}
