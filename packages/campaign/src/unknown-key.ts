import { didYouMean, listOf } from "@chromacell/text";
import { clip, type Faults, type Place } from "./faults.ts";
import { leafOf, parentOf } from "./key.ts";
import { KEYS, SECTIONS } from "./keys.ts";
import { POINT_COLUMNS } from "./point-columns.ts";

const PATHS = [...SECTIONS, ...KEYS.map(({ path }) => path), "schemes", "options", "cases", "sweep"];

/** The paper's symbols, and other usual names. */
const SYNONYMS = new Map([
  ["n", "radio.antennas"],
  ["antennas", "radio.antennas"],
  ["k", "radio.usersPerSlot"],
  ["p", "layout.perturbation"],
  ["beta", "radio.pathLossExponent"],
  ["exponent", "radio.pathLossExponent"],
  ["alpha", "patterns.coordinatedShare"],
  ["type", "layout.kind"],
  ["load", "traffic.offeredMbps"],
  ["cols", "layout.columns"],
]);

const childrenOf = (parent: string): string[] => PATHS.filter((path) => parentOf(path) === parent);

function closest(leaf: string, paths: readonly string[]): string | undefined {
  const match = didYouMean(leaf, paths.map(leafOf));
  return paths.find((path) => leafOf(path) === match);
}

/** Tries the right name in the wrong section, then a misspelling here, then a result column's name, then a misspelling anywhere. */
function intendedKey(path: string): string | undefined {
  const leaf = leafOf(path);
  const siblings = childrenOf(parentOf(path));
  const isNamed = (other: string): boolean => leafOf(other) === leaf;
  return (
    childrenOf(didYouMean(parentOf(path), SECTIONS) ?? "").find(isNamed) ??
    SYNONYMS.get(leaf.toLowerCase()) ??
    PATHS.find(isNamed) ??
    closest(leaf, siblings) ??
    POINT_COLUMNS.find(({ name }) => name === leaf.replace(/[A-Z]/g, "_$&").toLowerCase())?.key ??
    closest(leaf, PATHS)
  );
}

function mendFor(path: string, intended: string | undefined): string {
  if (/[:=]/.test(path)) return 'Follow a key with a colon and a space, as in "rows: 7".';
  if (/^\d+$/.test(leafOf(path))) return "A comma ends a value: write numbers as 3.5 and 5000.";
  if (intended) return `Did you mean ${intended}?`;
  const siblings = childrenOf(parentOf(path));
  return `The keys here are ${listOf((siblings.length > 0 ? siblings : childrenOf("")).map(leafOf), "and")}.`;
}

export function refuseUnknownKey(path: string, place: Place, faults: Faults, prefix = ""): void {
  // Looking for the intended key is slow, and is wasted on a fault that will not be shown.
  if (faults.isFull) {
    faults.add(place, prefix + clip(path), "no such key.");
    return;
  }
  const intended = intendedKey(clip(path).split(/[:=]/)[0].trim());
  if (intended) faults.markUncertain(intended);
  faults.add(place, prefix + clip(path), `no such key. ${mendFor(path, intended)}`);
}
