import { type Command, Option } from "commander";
import { parseDecimal } from "../../flag-parsers.ts";
import type { TheoryOptions } from "./theory.ts";

function number(text: string): number {
  if (/^\s*\.?inf(inity)?\s*$/i.test(text)) return Infinity;
  return parseDecimal(text, "80 or 3.7");
}

/** A flag given twice adds to its list. */
function numbers(text: string, earlier: number[] = []): number[] {
  return text.trim() === "" ? earlier : earlier.concat(text.split(",").map(number));
}

const EXAMPLES = `
Examples:
  chromacell theory --serving 80 --interferers 150,220,300 --snr-db 80 --patterns 4
  chromacell theory --network poisson --antennas 1 --alone --thresholds 1
  chromacell theory --network poisson --density 25 --distances 80,150`;

export function theoryCommand(program: Command): void {
  program
    .command("theory")
    .summary("evaluate the paper's theorems")
    .description(
      "Computes coverage and ergodic rate with no simulation: for a user at given distances (Theorems 2 to 4), " +
        "and for the typical user of a Poisson network (Theorem 5, or exactly with --network poisson).",
    )
    .option("--serving <metres>", "distance to the serving station", number)
    .option("--interferers <metres,...>", "distances to the stations outside the user's cluster", numbers)
    .option("--antennas <N>", "antennas per station", number, 3)
    .option("--users-per-slot <K>", "users that a station serves at once", number, 1)
    .option("--exponent <beta>", "path-loss exponent", number, 4)
    .option("--snr-db <dB>", "transmit power over noise, at 1 m (default: no noise)", number)
    .option("--patterns <L>", "patterns that share the time; divides the ergodic rates", number, 1)
    .option("--thresholds <bits,...>", "rates at which to give the coverage (default: 0.5,1,2,4,6)", numbers)
    .option("--cluster-size <c>", "stations that null toward the user, its own included (default: 2)", number)
    .option("--alone", "the serving station has no partner")
    .addOption(
      new Option("--network <kind>", "give the results of this network only").choices(["fixed", "poisson"]),
    )
    .option("--distances <metres,metres>", "Lemma 4: distances to the nearest and a further station", numbers)
    .option("--density <stations>", "Lemma 4: stations per km²", number)
    .option("--rank <k>", "Lemma 4: the further station is the k-th nearest (default: 2)", number)
    .addOption(new Option("--format <format>", "how to print").choices(["table", "json"]).default("table"))
    .addHelpText("after", EXAMPLES)
    .action(async (options: TheoryOptions) => (await import("./theory.ts")).printTheory(options));
}
