// The full calibration with six times the users of `validate`, and no allowance for sampling error.
import { expect, test } from "vitest";
import { fullSetUpChecks } from "../../packages/validation/src/checks/full-calibration.ts";
import { FULL_CURVES } from "../../packages/validation/src/checks/full-curves.ts";
import { Laboratory } from "../../packages/validation/src/laboratory.ts";

const SPREADS = ["delay_spread_ns", "asd_deg", "zsd_deg", "asa_deg", "zsa_deg"];
const lab = new Laboratory(1, 1_100_000);

const isOutside = ({ simulated, least, most }) => simulated < least || simulated > most;
const outside = (spread) =>
  lab.calibration.filter((point) => point.quantity === `config1_${spread}` && isOutside(point));

test.each(FULL_CURVES)("$scenario at $carrierGhz GHz is within its limits", (setUp) => {
  const gaps = fullSetUpChecks(lab, setUp, 300).filter(({ relation }) => relation === "<=");
  for (const { name, measured } of gaps) console.log(`${name}: ${measured.toFixed(2)}`);
  expect(gaps.filter(({ measured, expected }) => !(measured <= expected))).toEqual([]);
});

test("the spreads of delay and of departure are inside the companies' band at nine percentiles in ten", () => {
  for (const spread of SPREADS) console.log(`${spread}: outside at ${outside(spread).length} of 76`);
  for (const spread of SPREADS.slice(0, 3)) expect(outside(spread).length).toBeLessThanOrEqual(7);
});
