import { Document, isMap, visit } from "yaml";
import type { Axis } from "./axis.ts";
import { type Settings, SWEEP } from "./collect-settings.ts";
import type { Draft } from "./draft.ts";
import { SECTIONS } from "./keys.ts";

/** A filter's column may have dots in its name, so a path splits only after a section. */
function segmentsOf(path: string): string[] {
  const section = ["sweep", ...SECTIONS].findLast((section) => path.startsWith(`${section}.`));
  return section ? [...section.split("."), path.slice(section.length + 1)] : [path];
}

function casesOf({ cases = [], values }: Axis): object[] {
  return cases.map((settings, i) => ({
    name: values[i].value,
    ...Object.fromEntries([...settings].map(([path, { value }]) => [path, value])),
  }));
}

/** YAML that gives the same campaign with no overrides. */
export function sourceOf(settings: Settings, draft: Draft): string {
  const document = new Document({});
  for (const [label, tree] of settings) {
    const path = label.startsWith(SWEEP) ? label.slice(SWEEP.length) : label;
    if (draft.unused.has(path)) continue;
    if (label === "cases") {
      if (draft.axes[0]?.cases) document.set(label, document.createNode(casesOf(draft.axes[0])));
      continue;
    }
    const listed =
      tree.items &&
      draft.axes.find(({ key }) => SWEEP + key.path === label)?.values.map(({ value }) => value);
    document.setIn(segmentsOf(label), document.createNode(listed ?? (draft.fixed.get(label) ?? tree).value));
  }
  visit(document, {
    Seq(_, list) {
      list.flow = !list.items.some(isMap);
    },
  });
  return document.toString({ flowCollectionPadding: false });
}
