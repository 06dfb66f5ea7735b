import { count } from "@chromacell/text";
import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type ParsedNode,
  parseDocument,
  type Scalar,
  type YAMLError,
} from "yaml";
import type { Faults, Place } from "./faults.ts";
import { LIMITS } from "./limits.ts";

type Entry = readonly [string, Tree];

/** A value of the campaign, with where it was written. A mapping's values take their keys' places. */
export interface Tree {
  readonly place: Place;
  readonly value: unknown;
  /** A scalar as it was typed, so that `02` can stay text. */
  readonly text?: string;
  readonly items?: readonly Tree[];
  /** True for a list such as `[2,5, 3,5]`, in which only some commas have a space after them. */
  readonly hasMixedCommas?: boolean;
  readonly entries?: readonly Entry[];
}

const MENDS: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: "Indent with spaces.",
  MULTIPLE_DOCS: "Keep one campaign in a file.",
  BAD_DQ_ESCAPE: "Write a path with / or in single quotes.",
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put quotes around text that holds ": ".',
  MULTILINE_IMPLICIT_KEY: 'Follow each key with a colon and a space, as in "seed: 1".',
  TAG_RESOLVE_FAILED: 'Put quotes around text that starts with "!".',
};

function syntaxFault({ code, message, pos }: YAMLError, text: string): string {
  if (text.startsWith("```", pos[0])) return "a Markdown fence is not YAML or JSON. Remove it.";
  if (text.startsWith("//", pos[0])) return 'a comment starts with "#", not "//".';
  const cause = code === "MULTIPLE_DOCS" ? "a second document starts here" : message.replace(/\.$/, "");
  return `not valid YAML or JSON (${cause}). ${MENDS[code] ?? "Check the indentation, brackets, commas and quotes here and just above."}`;
}

function refuseKeys(faults: Faults): void {
  faults.add(
    undefined,
    "",
    `it has over ${count(LIMITS.keys)} keys, which is the limit. Check that it is a campaign, or write many cases as a sweep.`,
  );
  faults.throwIfAny();
}

/** Counting the colons that follow keys is many times quicker than parsing. */
function hasTooManyKeys(text: string): boolean {
  if (text.split(":", LIMITS.keys + 2).length <= LIMITS.keys + 1) return false;
  let keys = 0;
  for (const token of new Lexer().lex(text)) if (token === ":" && ++keys > LIMITS.keys) return true;
  return false;
}

/** An alias shares its anchor's tree, so nested aliases cannot multiply the work. */
function treeOf(root: ParsedNode | null, placeAt: (offset: number) => Place, faults: Faults): Tree {
  const anchors = new Map<string, Tree>();
  /** The keys under each anchor. An alias counts them again, since whatever reads the tree meets them again. */
  const sizes = new Map<string, number>();
  let keys = 0;
  function build(node: ParsedNode | null): Tree {
    if (!node) return { place: undefined, value: null };
    const place = placeAt(node.range[0]);
    if (isAlias(node)) {
      if (!anchors.has(node.source))
        faults.add(
          place,
          "",
          `no anchor &${node.source} comes before *${node.source}. Define it, or quote the text.`,
        );
      countKeys(sizes.get(node.source) ?? 0);
      return { value: null, ...anchors.get(node.source), place };
    }
    const before = keys;
    const tree = { place, ...contentOf(node) };
    if (node.anchor) {
      anchors.set(node.anchor, tree);
      sizes.set(node.anchor, keys - before);
    }
    return tree;
  }
  /** YAML's merge key: a mapping's own keys win, and then those of the earlier source. */
  function merged(own: Entry[], merges: Entry[]): Entry[] {
    const sources = merges.flatMap(([, tree]) => tree.items ?? tree);
    const taken = new Set(own.map(([key]) => key));
    const inherited: Entry[] = [];
    countKeys(own.length);
    for (const { entries, place } of sources) {
      if (!entries) faults.add(place, "<<", "merges a mapping or a list of mappings, as in <<: *base.");
      for (const entry of entries ?? []) if (!taken.has(entry[0])) inherited.push(entry);
      for (const [key] of entries ?? []) taken.add(key);
    }
    return [...inherited, ...own];
  }
  function countKeys(more: number): void {
    keys += more;
    if (keys > LIMITS.keys) refuseKeys(faults);
  }
  function contentOf(node: ParsedNode): Omit<Tree, "place"> {
    if (isSeq(node)) {
      const items = node.items.map((item) => build(item as ParsedNode));
      const nodes = node.items as ParsedNode[];
      const areTight = nodes.slice(1).map((item, i) => item.range[0] - nodes[i].range[1] === 1);
      const hasMixedCommas = areTight.includes(true) && areTight.includes(false);
      return { items, hasMixedCommas, value: items.map((item) => item.value) };
    }
    if (!isMap(node)) return isScalar(node) ? { value: node.value, text: node.source } : { value: null };
    const own = node.items.map((pair) => {
      const key = build(pair.key);
      return [key.text ?? "?", { ...build(pair.value), place: key.place }] as const;
    });
    const isMerge = (i: number): boolean =>
      own[i][0] === "<<" && (node.items[i].key as Scalar).type === "PLAIN";
    const entries = merged(
      own.filter((_, i) => !isMerge(i)),
      own.filter((_, i) => isMerge(i)),
    );
    return { entries, value: Object.fromEntries(entries.map(([key, tree]) => [key, tree.value])) };
  }
  return build(root);
}

/** Parses YAML or JSON; undefined if its syntax is wrong. `placeOf` turns a line into a place. */
export function parseTree(
  text: string,
  placeOf: (line: number) => Place,
  faults: Faults,
  key = "",
): Tree | undefined {
  if (hasTooManyKeys(text)) refuseKeys(faults);
  const lineCounter = new LineCounter();
  const placeAt = (offset: number): Place => placeOf(lineCounter.linePos(offset).line);
  // Text pasted from a web page is often spaced with no-break spaces.
  const spaced = text.replace(/^[ \u00a0]*([\w.]+:\u00a0)?/gm, (start) => start.replaceAll("\u00a0", " "));
  const document = parseDocument(spaced, { lineCounter, prettyErrors: false, uniqueKeys: false });
  const errors = [
    ...document.errors,
    ...document.warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED"),
  ];
  if (errors.length === 0) return treeOf(document.contents, placeAt, faults);
  // The errors after the first are mostly its echoes, except that each tab is its own.
  const tabs = errors.filter(({ code }) => code === "TAB_AS_INDENT");
  for (const error of tabs.length > 0 ? tabs : errors.slice(0, 1))
    faults.add(placeAt(error.pos[0]), key, syntaxFault(error, spaced));
  return undefined;
}
