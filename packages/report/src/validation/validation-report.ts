import type { Results, Row } from "@chromacell/store";
import { groupBy, plural } from "@chromacell/text";
import { estimate, plain, upperFirst } from "../numbers.ts";
import type { Labels } from "../study/labels.ts";
import type { Report, Table } from "../types.ts";
import { calibrationFigures } from "./calibration-figures.ts";
import { curveFigures } from "./curve-figures.ts";

/** A check's name starts with that of its group, which `validate --only` takes. */
const partsOf = ({ name }: Row): [group: string, rest: string] => {
  const [, group = "other", rest = String(name)] = String(name).match(/^([\w-]+): (.*)$/s) ?? [];
  return [group, rest];
};

const GROUP_TITLES = new Map([
  ["geometry", "Layouts, regions and patterns"],
  ["link", "One link against the theorems"],
  ["radio", "Options of the radio"],
  ["explicit", "Explicit beams"],
  ["poisson", "Poisson networks"],
  ["schemes", "The schemes"],
  ["long-run", "The long run"],
  ["propagation", "3GPP propagation"],
  ["clusters", "Clusters, joint transmission and channel error"],
  ["calibration", "3GPP's calibration"],
  ["multipath", "3GPP's full calibration, with multipath"],
]);

const RELATIONS = new Map([
  [">=", "≥ "],
  ["<=", "≤ "],
]);

const short = (value: unknown): string => plain(Number(Number(value).toPrecision(5)));

/** A group that passes is folded away, so that a failure stands out. */
function groupTable(group: string, checks: readonly Row[]): Table {
  const failed = checks.filter(({ passed }) => !passed).length;
  const verdict =
    failed > 0
      ? `${failed} of ${plural(checks.length, "check")} FAILED`
      : `${plural(checks.length, "check")} passed`;
  return {
    fold: { title: `${GROUP_TITLES.get(group) ?? upperFirst(group)}: ${verdict}`, isOpen: failed > 0 },
    caption: `${group === "calibration" ? "A value passes within a fixed number of dB" : "A simulated value passes within 4 standard errors"}, and ± is its 95% interval. chromacell validate --only ${group} runs these alone.`,
    header: ["Check", "Verdict", "Measured", "Expected", "Source"],
    rows: checks.map((check) => [
      partsOf(check)[1],
      check.passed ? "passed" : "FAILED",
      check.measured_ci ? estimate(Number(check.measured), Number(check.measured_ci)) : short(check.measured),
      (RELATIONS.get(String(check.relation)) ?? "") + short(check.expected),
      String(check.source),
    ]),
  };
}

/** Undefined if `chromacell validate` never wrote to the file. */
export async function validationReport(results: Results, labels: Labels): Promise<Report | undefined> {
  const checks = await results.query("FROM validation_checks ORDER BY passed, check_index");
  if (checks.length === 0) return undefined;
  const failed = checks.filter(({ passed }) => !passed).length;
  const verdict = failed === 0 ? `passes all ${checks.length}` : `fails ${failed} of ${checks.length}`;
  const groups = [...groupBy(checks, (check) => partsOf(check)[0])];
  return {
    name: "validation",
    prefix: "",
    headline: `The simulator ${verdict} checks against theory and independent references.`,
    details: [],
    notes: [],
    sections: [
      { title: "Checks", figures: [], tables: groups.map(([group, own]) => groupTable(group, own)) },
      { title: "Against 3GPP", figures: await calibrationFigures(results, labels) },
      { title: "Against theory", figures: await curveFigures(results, labels) },
    ],
    recipe: {
      facts: [
        ["Seed of the checks", String(checks[0].seed)],
        ["Release checked", String(checks[0].chromacell_version ?? "not recorded")],
      ],
      instruction: "This runs the checks again.",
      code: `chromacell validate --seed ${checks[0].seed} --out validation.duckdb`,
    },
  };
}
