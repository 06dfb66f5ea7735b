// Every point of the NumPy baseline for traffic. DROPS sets the drops of each.
import { expect, it } from "vitest";
import { expectReference, REFERENCE } from "../../packages/radio/test/traffic-reference.ts";

it("matches NumPy's mean file throughput and utilisation under every scheme", () => {
  const drops = Number(process.env.DROPS ?? 48);
  const errors = REFERENCE.flatMap((point) =>
    Object.keys(point.schemes).flatMap((scheme) => expectReference(point, scheme, drops)),
  );
  expect(errors.length).toBeGreaterThan(30);
  const worst = Math.max(...errors.map(Math.abs));
  console.log(`${errors.length} figures are within ${worst.toFixed(1)} combined standard errors.`);
});
