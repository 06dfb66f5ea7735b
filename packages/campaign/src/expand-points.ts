import { count, listOf } from "@chromacell/text";
import type { Axis } from "./axis.ts";
import { axisOf, type Draft, writtenAt } from "./draft.ts";
import { clip, type PointFault } from "./faults.ts";
import { idleKeys } from "./idle-keys.ts";
import { textOf } from "./key.ts";
import { pointBuilder } from "./point-builder.ts";
import { networkFaults, radioFaults } from "./point-faults.ts";
import type { CampaignScheme, Point, Setup } from "./types.ts";
import { reportIdleKeys, reportUnusedKeys } from "./unused-keys.ts";

/** A rule that some points break, as seen at the first of them. */
interface Breach {
  readonly fault: PointFault;
  readonly choice: readonly number[];
  points: number;
}

/** Each point as an index into each axis. The last axis varies fastest. */
function choicesOf(axes: readonly Axis[]): number[][] {
  return axes.reduce<number[][]>(
    (choices, { values }) => choices.flatMap((choice) => values.map((_, i) => [...choice, i])),
    [[]],
  );
}

/** Where in the sweep a rule is broken, if not everywhere. */
function whereBroken(
  draft: Draft,
  { choice, points }: Breach,
  swept: readonly string[],
  total: number,
): string {
  if (swept.length === 0) return "";
  const values = draft.axes.map(({ key, values, cases }, axis) => {
    const value = textOf(values[choice[axis]].value);
    return cases ? `the case "${clip(value)}"` : `${key.path} = ${value}`;
  });
  const others = points > 1 ? `, and at ${count(points - 1)} more of the ${count(total)} points` : "";
  const where = `\nThis is at the point with ${listOf(values, "and")}${others}.`;
  const crossed = draft.axes.flatMap(({ key, values }) =>
    swept.includes(key.path) && values.length > 1 ? `${key.path}: ${textOf(values[0].value)}` : [],
  );
  return crossed.length < 2
    ? where
    : `${where}\nA sweep runs every combination. To run only some, list them under cases, as in cases: [{ ${crossed.join(", ")} }, ...].`;
}

function reportBreach(draft: Draft, breach: Breach, total: number): void {
  const { fault, choice, points } = breach;
  const { keys, message } = fault;
  if (keys.some((key) => draft.faults.isUncertain(key))) return;
  const written = keys.filter((path) => writtenAt(draft, choice, path));
  const swept = points < total ? keys.filter((path) => axisOf(draft, path) >= 0) : [];
  const overridden = written.filter((path) => writtenAt(draft, choice, path)?.place === "--set");
  const blamed = swept.find((path) => written.includes(path)) ?? overridden[0] ?? written[0] ?? keys[0];
  const cause = message.startsWith("must ") && blamed !== keys[0] ? `${keys[0]} ${message}` : message;
  const text = cause.replace(/(?<![.?])$/, ".") + whereBroken(draft, breach, swept, total);
  if (fault.isWarning) draft.notes.add(`Warning: ${text.split("\n", 2).join(" ")}`);
  else draft.faults.add(writtenAt(draft, choice, blamed)?.place, blamed, text);
}

/** The point as its case labels it. The name is no part of the id. */
function withCaseName(point: Point, { axes: [first] }: Draft, choice: readonly number[]): Point {
  if (!first?.cases) return point;
  return {
    ...point,
    parameters: { ...point.parameters, case_name: first.values[choice[0]].value as string },
  };
}

/** The sweep's distinct points. What is wrong with any of them goes to the draft's faults. */
export async function expandPoints(
  draft: Draft,
  listed: readonly CampaignScheme[],
): Promise<{ points: Point[]; settles: boolean }> {
  const schemes = listed.map(({ scheme }) => scheme);
  const used = new Set<string>();
  const build = pointBuilder(draft, used, listed);
  const choices = choicesOf(draft.axes);
  const points = new Map<string, Point>();
  const breaches = new Map<string, Breach>();
  const hiddenCases = new Map<unknown, unknown>();
  const setups: Setup[] = [];
  for (const choice of choices) {
    const built = await build(choice);
    const point = withCaseName(built.point, draft, choice);
    setups.push(point.setup);
    const twin = points.get(point.id);
    if (!twin) points.set(point.id, point);
    else if (twin.parameters.case_name !== point.parameters.case_name)
      hiddenCases.set(point.parameters.case_name, twin.parameters.case_name);
    for (const fault of [
      ...radioFaults(point.setup, schemes),
      ...(built.complete ? networkFaults(point.setup, schemes) : []),
    ]) {
      const breach = breaches.get(fault.rule) ?? { fault, choice, points: 0 };
      breach.points++;
      breaches.set(fault.rule, breach);
    }
  }
  for (const breach of breaches.values()) reportBreach(draft, breach, choices.length);
  reportUnusedKeys(draft, used, choices);
  reportIdleKeys(draft, choices, (point) => [...idleKeys(setups[point], listed)]);
  if (points.size < choices.length)
    draft.notes.add(
      `Only ${count(points.size)} of the sweep's ${count(choices.length)} points differ in what they simulate. Each runs once.`,
    );
  for (const [hidden, shown] of [...hiddenCases].slice(0, 5))
    draft.notes.add(
      `Warning: the case "${hidden}" has a point in common with "${shown}". Its results carry the name "${shown}".`,
    );
  const settled = setups.filter(
    ({ slots }, i) => slots && !writtenAt(draft, choices[i], "trials.slots")?.value,
  );
  if (settled.length > 0) {
    const slots = [...new Set(settled.map(({ slots = 0 }) => slots))].sort((a, b) => a - b);
    const range =
      slots.length > 1 ? `${count(slots[0])} to ${count(slots[slots.length - 1])}` : count(slots[0]);
    const rows = draft.fixed.has("output.users")
      ? ""
      : " Only each point's first drops keep per-user rows (output.users).";
    draft.notes.add(
      `A drop lasts ${range} slots, so that ${settled.some(({ radio }) => radio.rate === "nr") ? "the outer loop" : "the fair rule"} settles (trials.slots).${rows}`,
    );
  }
  return { points: [...points.values()], settles: settled.length > 0 };
}
