import { readResults } from "@chromacell/store";
import { InputError, printable } from "@chromacell/text";
import { campaignReport } from "./campaign/campaign-report.ts";
import { type Choices, readStudy } from "./campaign/read-study.ts";
import type { Report } from "./types.ts";
import { validationReport } from "./validation-report.ts";

/** All that a report says of a result file. It reads summaries and one plan, and never a per-user row. */
export function readReport(file: string, choices: Choices): Promise<Report> {
  return readResults(file, async (results) => {
    const study = await readStudy(results, choices);
    if (!study && (choices.baseline !== undefined || Object.keys(choices.where ?? {}).length > 0))
      throw new InputError(
        `${printable(file)} has no campaign, so --where and --baseline do not apply. Leave them out.`,
      );
    const found = [study && (await campaignReport(results, study)), await validationReport(results)];
    const parts = found.filter((part) => part !== undefined);
    if (parts.length === 0)
      throw new InputError(
        `${printable(file)} has nothing to report. Fill it with chromacell run or chromacell validate --out.`,
      );
    return {
      ...parts[0],
      finding: parts.flatMap(({ finding }) => finding),
      sections: parts
        .flatMap(({ sections }) => sections)
        .map((section) => ({
          ...section,
          figures: section.figures.filter(({ panels }) => panels.length > 0),
        }))
        .filter(({ figures, table }) => figures.length > 0 || table),
      recipes: parts.flatMap(({ recipes }) => recipes),
    };
  });
}
