import { copyFileSync } from "node:fs";
import { readResults } from "@chromacell/store";
import { beforeAll, describe, expect, it } from "vitest";
import { campaign, point, range, runWhole } from "../../store/test/made-up.ts";
import { scratch, tamper, withStore } from "../../store/test/support.ts";
import { readStudy } from "../src/campaign/read-study.ts";
import { stateFinding } from "../src/campaign/state-finding.ts";

const path = scratch();
const original = path();

beforeAll(() => {
  const points = range(1, 6).map((frame) => point(frame, { frame }));
  const plan = campaign({ points, swept: ["frame"], replicates: 4, rowDrops: 0 });
  return withStore(original, (store) => runWhole(store, plan));
});

/** The finding where scheme b has 10 or 30, by replicate, and scheme a has `ratio` times that. */
async function findingFor(ratio, choices = {}) {
  const file = path();
  copyFileSync(original, file);
  await tamper(
    file,
    `UPDATE summaries SET sum_throughput = if(scheme = 'a', 95, 100),
       edge_throughput = (10 + 20 * (replicate % 2)) * if(scheme = 'a', ${ratio}, 1)
     FROM points WHERE points.point_id = summaries.point_id`,
  );
  return readResults(file, async (results) => stateFinding(await readStudy(results, choices)));
}

/** A gain of 5% on average, which is a loss on half the replicates. */
const NOISY = "if(replicate < 2, 1.5, 0.6)";

describe("the finding", () => {
  it("calls a lead by the paired ratio, even where the schemes' own intervals overlap", async () => {
    expect(await findingFor("1 + frame / 100")).toEqual([
      "In edge throughput, a leads at all 5 points.",
      "Against b, a changes edge throughput by +1.0% to +5.0% and sum throughput by −5.0%.",
    ]);
  });

  it("says where the lead changes hands", async () => {
    expect(
      (await findingFor(`CASE WHEN frame < 2 THEN 0.8 WHEN frame > 2 THEN 1.2 ELSE ${NOISY} END`)).slice(
        0,
        2,
      ),
    ).toEqual([
      "In edge throughput, a leads at 3 of 5 points and b at 1; the lead is too close to call at 1, between a and b.",
      "By frame: b leads at 1 and a from 3 to 5.",
    ]);
  });

  it("stretches no lead across a point that is too close to call", async () => {
    expect((await findingFor(`if(frame = 3, ${NOISY}, 1.2)`))[1]).toBe(
      "By frame: a leads from 1 to 2 and a from 4 to 5.",
    );
  });

  it("calls no lead that may be chance", async () => {
    expect((await findingFor(NOISY))[0]).toBe(
      "In edge throughput, the lead is too close to call at all 5 points, between a and b.",
    );
  });

  it("gives the values of a single point, and gains over the baseline asked for", async () => {
    // The interval of 10, 30, 10, 30 is t(3) x 11.55 / 2 = 18.4.
    const [lead, gain] = await findingFor("2", { where: { frame: 2 }, baseline: "a" });
    expect(lead).toBe("In edge throughput, a leads with 40 ± 37 bit/s/Hz, ahead of b with 20 ± 18.");
    expect(gain).toMatch(/^Against a, b changes edge throughput by −50\.0/);
  });
});
