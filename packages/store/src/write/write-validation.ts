import { version } from "../../../../package.json";
import { locate } from "../file/locate.ts";
import { blockOf } from "./block.ts";
import { WriterThread } from "./writer-thread.ts";

interface Check {
  readonly name: string;
  readonly source: string;
  readonly relation: "=" | ">=" | "<=";
  readonly expected: number;
  readonly measured: number;
  readonly ci: number;
  readonly tolerance: number;
  readonly passed: boolean;
}

interface CurvePoint {
  readonly figure: string;
  readonly antennas: number;
  readonly usersPerSlot: number;
  readonly x: number;
  readonly simulated: number;
  readonly ci: number;
  readonly exact: number;
  readonly approximation?: number;
}

interface CalibrationPoint {
  readonly scenario: string;
  readonly carrierGhz: number;
  readonly quantity: string;
  readonly percentile: number;
  readonly simulated: number;
  readonly median: number;
  readonly least: number | null;
  readonly most: number | null;
}

interface Validation {
  readonly seed: number;
  readonly checks: readonly Check[];
  readonly curves: readonly CurvePoint[];
  readonly calibration?: readonly CalibrationPoint[];
}

/** Stores a self-check in a new result file, or in place of the one that a result file has. */
export async function writeValidation(file: string, validation: Validation): Promise<void> {
  const { seed, checks, curves, calibration = [] } = validation;
  const checkRecords = checks.map(
    ({ name, source, relation, expected, measured, ci, tolerance, passed }, i) => ({
      check_index: i,
      seed,
      name,
      source,
      relation,
      expected,
      measured,
      measured_ci: ci,
      tolerance,
      passed,
      chromacell_version: version,
    }),
  );
  const curveRecords = curves.map(
    ({ figure, antennas, usersPerSlot, x, simulated, ci, exact, approximation }) => ({
      figure,
      antennas,
      users_per_slot: usersPerSlot,
      x,
      simulated,
      simulated_ci: ci,
      exact,
      approximation: approximation ?? null,
    }),
  );
  const calibrationRecords = calibration.map(({ carrierGhz, ...rest }) => ({
    ...rest,
    carrier_ghz: carrierGhz,
  }));
  const writer = await WriterThread.open(locate(file));
  try {
    await writer.transaction(async () => {
      await writer.run(
        "DELETE FROM validation_checks; DELETE FROM validation_curves; DELETE FROM validation_calibration",
      );
      await writer.append(blockOf("validation_checks", checkRecords));
      await writer.append(blockOf("validation_curves", curveRecords));
      await writer.append(blockOf("validation_calibration", calibrationRecords));
    });
  } finally {
    await writer.close();
  }
}
