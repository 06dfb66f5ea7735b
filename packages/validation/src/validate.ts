import { InputError } from "@chromacell/text";
import { beamChecks } from "./checks/beams.ts";
import { calibrationChecks } from "./checks/calibration.ts";
import { clusterChecks } from "./checks/clusters.ts";
import { fullCalibrationChecks } from "./checks/full-calibration.ts";
import { geometryChecks } from "./checks/geometry.ts";
import { fixedUserChecks, radioOptionChecks } from "./checks/links.ts";
import { longRunChecks } from "./checks/long-run.ts";
import { poissonChecks } from "./checks/poisson.ts";
import { propagationChecks } from "./checks/propagation.ts";
import { schemeChecks } from "./checks/schemes.ts";
import { trafficChecks } from "./checks/traffic.ts";
import { verificationCurves } from "./curves.ts";
import { Laboratory } from "./laboratory.ts";
import type { CalibrationPoint, Check, Validation } from "./types.ts";

/** The groups of checks, by the word that starts their names. */
const GROUPS: Readonly<Record<string, (lab: Laboratory) => Check[]>> = {
  geometry: geometryChecks,
  link: fixedUserChecks,
  radio: radioOptionChecks,
  explicit: beamChecks,
  poisson: poissonChecks,
  schemes: schemeChecks,
  "long-run": longRunChecks,
  propagation: propagationChecks,
  calibration: calibrationChecks,
  clusters: clusterChecks,
  multipath: fullCalibrationChecks,
  traffic: trafficChecks,
};

/** Each group has replicates of its own, so its figures are the same whichever others run. */
const REPLICATES_PER_GROUP = 100_000;

export interface ValidateOptions {
  /** The default is 1. */
  readonly seed?: number;
  /** The groups of checks to run, in place of all. The curves come with the groups `link` and `poisson`. */
  readonly only?: readonly string[];
  /** Called as each group begins. */
  readonly onProgress?: (group: string) => void;
}

/** Simulates, and compares each quantity with a theorem, brute force or a second implementation. */
export function validate(options: ValidateOptions = {}): Validation {
  const names = Object.keys(GROUPS);
  const { seed = 1, only = names, onProgress } = options;
  if (!Number.isSafeInteger(seed)) throw new InputError(`The seed must be a whole number, not ${seed}.`);
  const unknown = only.length === 0 ? "" : only.find((group) => !names.includes(group));
  if (unknown !== undefined)
    throw new InputError(
      `There is no group of checks ${JSON.stringify(unknown)}. The groups are ${names.join(", ")}.`,
    );

  const curves = only.includes("link") ? verificationCurves(new Laboratory(seed, 0)) : [];
  const calibration: CalibrationPoint[] = [];
  const checks = names.flatMap((group, index) => {
    if (!only.includes(group)) return [];
    onProgress?.(group);
    const lab = new Laboratory(seed, (index + 1) * REPLICATES_PER_GROUP);
    const own = GROUPS[group](lab);
    curves.push(...lab.curves);
    calibration.push(...lab.calibration);
    return own.map((check) => ({ ...check, name: `${group}: ${check.name}` }));
  });
  return { seed, checks, curves, calibration };
}
