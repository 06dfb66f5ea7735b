import { DuckDBInstance } from "@duckdb/node-api";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { campaign, point, runWhole } from "../../store/test/made-up.ts";
import { scratch, withStore } from "../../store/test/support.ts";
import { readEnding } from "../src/ending/read-ending.ts";
import { assumptionsOf } from "../src/finding/assumptions.ts";
import { readDetails } from "../src/finding/details.ts";
import { readHeadline } from "../src/finding/headline.ts";
import { readLeftOut } from "../src/finding/left-out.ts";
import { tellingPoints } from "../src/finding/telling-points.ts";
import { chooseCampaigns } from "../src/study/choose-campaigns.ts";
import { Labels } from "../src/study/labels.ts";
import { readStudy } from "../src/study/read-study.ts";

const file = scratch()();
let [instance, connection] = [];

beforeAll(async () => {
  const settings = [2, 3, 4, 6, 8].flatMap((antennas) =>
    [80, 100].flatMap((snr_db) =>
      ["pattern", "all"].map((interference) => ({
        antennas,
        snr_db,
        interference,
        coordinated_share: 1,
        users_per_slot: 1,
        users_per_station: 40,
        scheduler: "random",
        propagation: "power-law",
      })),
    ),
  );
  const plan = campaign({
    points: settings.map((parameters, i) => point(i + 1, parameters)),
    swept: ["antennas", "snr_db", "interference"],
    schemes: ["coloring", "static", "uncoordinated"],
    replicates: 4,
    rowDrops: 0,
  });
  await withStore(file, (store) => runWhole(store, plan));
  instance = await DuckDBInstance.create(file);
  connection = await instance.connect();
});
afterAll(() => instance.closeSync());

const results = {
  query: async (sql) =>
    (await connection.runAndReadAll(sql))
      .getRowObjectsJS()
      .map((row) =>
        Object.fromEntries(
          Object.entries(row).map(([name, x]) => [name, typeof x === "bigint" ? Number(x) : x]),
        ),
      ),
};

/**
 * Gives uncoordinated an edge throughput of 20, and the others these ratios of it, give or take 1% by replicate.
 * The interval of each gain is then t(3) x 1.155 / 2 = 1.84 points.
 */
async function withGains({ coloring, others = "0.9", sql = "" }, use) {
  await connection.run(
    `BEGIN; UPDATE summaries SET sum_throughput = if(scheme = 'coloring', 95, 100), served_area = 1,
       edge_throughput = 20 * if(scheme = 'uncoordinated', 1,
         if(scheme = 'coloring', ${coloring}, ${others}) + if(replicate % 2 = 0, 0.01, -0.01))
     FROM points WHERE points.point_id = summaries.point_id; ${sql}`,
  );
  return use().finally(() => connection.run("ROLLBACK"));
}

function findingFor(shape, { labels, ...options } = {}) {
  return withGains(shape, async () => {
    const [row] = await chooseCampaigns(results, {});
    const study = await readStudy(results, row, { ...options, labels: new Labels(labels) });
    const headline = await readHeadline(study);
    const [telling] = tellingPoints(study, headline);
    return {
      headline: headline.sentence,
      telling,
      leftOut: await readLeftOut(study),
      details: shape.details && (await readDetails(study, headline, telling)),
    };
  });
}

const ONE_AXIS = { where: { snr_db: 80, interference: "all" } };
const ONE_POINT = { where: { ...ONE_AXIS.where, antennas: 4 } };
const GAIN =
  "coloring gives edge users 22 ± 2% more throughput than no coordination (all users: −5.0 ± 0.0%).";
const only = (...schemes) => `UPDATE campaigns SET schemes = [${schemes.map((name) => `'${name}'`)}]`;
const asCases = (name) =>
  `UPDATE point_parameters SET case_name = ${name}, users_per_slot = antennas // 2;
   UPDATE campaigns SET swept = ['case_name', 'snr_db', 'interference']`;

describe("the headline", () => {
  it.each([
    ["one point", { coloring: "1.22" }, ONE_POINT, GAIN],
    ["a gain everywhere", { coloring: "1.22" }, {}, `At all 20 points, ${GAIN}`],
    ["a threshold", { coloring: "if(antennas >= 4, 1.22, 1)" }, {}, `From 4 antennas up, ${GAIN}`],
    ["a ceiling", { coloring: "if(antennas <= 3, 1.22, 0.8)" }, {}, `With up to 3 antennas, ${GAIN}`],
    [
      "a middle stretch",
      { coloring: "if(antennas IN (3, 4, 6), 1.22, 1)" },
      {},
      `From 3 to 6 antennas, ${GAIN}`,
    ],
    [
      "a value with a unit",
      { coloring: "if(snr_db = 100, 1.22, 1)" },
      {},
      `Where the SNR at 1 m is 100 dB, ${GAIN}`,
    ],
    [
      "a word",
      { coloring: "if(interference = 'all', 1.22, 1)" },
      {},
      `With interference set to all, ${GAIN}`,
    ],
    [
      "two conditions",
      { coloring: "if(interference = 'all' AND antennas > 3, 1.22, 1)" },
      {},
      `From 4 antennas up, with interference set to all, ${GAIN}`,
    ],
    [
      "scattered points",
      { coloring: "if((antennas + snr_db // 20 + (interference = 'all')::INT) % 2 = 0, 1.22, 1)" },
      {},
      `At 10 of 20 points, ${GAIN}`,
    ],
    [
      "a gain that grows",
      { coloring: "1 + antennas / 20" },
      ONE_AXIS,
      "From 2 to 8 antennas, coloring gives edge users between 10 ± 2% and 40 ± 2% more throughput than no coordination (all users: −5.0 ± 0.0%).",
    ],
    [
      "named cases",
      {
        coloring: "if(antennas = 8, 1.22, 1)",
        sql: asCases("if(antennas = 8, 'large', 'size ' || antennas)"),
      },
      {},
      `In the case "large", ${GAIN}`,
    ],
    [
      "cases with no names",
      { coloring: "if(antennas >= 6, 1.22, 1)", sql: asCases("'antennas=' || antennas") },
      {},
      `From 6 antennas up, ${GAIN}`,
    ],
    [
      "losses alone",
      { coloring: "0.95" },
      ONE_POINT,
      "coloring gives edge users 5 ± 2% less throughput than no coordination (all users: −5.0 ± 0.0%), and no other scheme clearly gains.",
    ],
    [
      "no clear difference",
      { coloring: "1.01", sql: only("coloring", "uncoordinated") },
      ONE_POINT,
      "coloring and no coordination are too close to call: the throughput of edge users differs by +1 ± 2% (all users: −5.0 ± 0.0%).",
    ],
    [
      "one point in twenty that chance explains",
      { coloring: "if(antennas = 2 AND snr_db = 80 AND interference = 'all', 1.02, 1)" },
      {},
      "At all 20 points, coloring and no coordination are too close to call: the throughput of edge users differs by 0 ± 2% to +2 ± 2% (all users: −5.0 ± 0.0%), and no other scheme clearly gains.",
    ],
    [
      "one replicate",
      { coloring: "1.21", sql: "DELETE FROM summaries WHERE replicate > 0" },
      ONE_POINT,
      "coloring gives edge users 22% more throughput than no coordination (all users: −5.0%), but one replicate gives no interval.",
    ],
    [
      "one scheme",
      { coloring: "antennas / 2", sql: only("coloring") },
      ONE_AXIS,
      "Under coloring, the total throughput of edge users ranges from 20.00 ± 0.37 bit/s/Hz at N = 2 to 80.00 ± 0.37 bit/s/Hz at N = 8.",
    ],
    [
      "no edge users",
      {
        coloring: "1",
        sql: `UPDATE summaries SET edge_throughput = 0; ${only("coloring", "uncoordinated")}`,
      },
      ONE_POINT,
      "coloring gives users 5.0 ± 0.0% less throughput than no coordination.",
    ],
    [
      "no gain of throughputs too small to have an interval",
      {
        coloring: "if(antennas = 2, 20, 1.22)",
        sql: `UPDATE summaries SET edge_throughput = edge_throughput * 1e-17 FROM points WHERE points.point_id = summaries.point_id AND antennas = 2`,
      },
      ONE_AXIS,
      `At all 4 points with results, ${GAIN}`,
    ],
    [
      "nobody measured",
      { coloring: "1", sql: "UPDATE summaries SET edge_throughput = 0, sum_throughput = 0" },
      {},
      "No measured user gets any throughput to speak of, so there is nothing to compare.",
    ],
    [
      "no gain of a scheme that leaves out over a tenth of the users",
      { coloring: "1.32", sql: "UPDATE summaries SET served_area = 0.47" },
      ONE_POINT,
      "coloring never serves 53% of the users, so it is no gain over no coordination, and no other scheme gains without leaving users out.",
    ],
    [
      "a smaller gain of a scheme that serves everyone in its place",
      { coloring: "1.32", others: "1.05", sql: "UPDATE summaries SET served_area = 0.89" },
      ONE_POINT,
      "static gives edge users 5 ± 2% more throughput than no coordination (all users: 0.0 ± 0.0%).",
    ],
    [
      "a gain only where few are left out",
      {
        coloring: "1.22",
        sql: "UPDATE summaries SET served_area = 0.5 FROM points WHERE points.point_id = summaries.point_id AND antennas < 4",
      },
      ONE_AXIS,
      `From 4 antennas up, ${GAIN}`,
    ],
    [
      "another baseline, and labels",
      { coloring: "1.8" },
      { ...ONE_POINT, baseline: "static", labels: { coloring: "Proposed", static: "Random pairs" } },
      "Proposed gives edge users 100 ± 2% more throughput than Random pairs (all users: −5.0 ± 0.0%).",
    ],
  ])("states %s", async (_, shape, options, expected) => {
    expect((await findingFor(shape, options)).headline).toBe(expected);
  });
});

describe("beside the headline", () => {
  it("stand the cost, the losses and the other schemes, and the point with most gain is shown", async () => {
    const coloring = "CASE antennas WHEN 2 THEN 0.8 WHEN 3 THEN 1 WHEN 6 THEN 1.3 ELSE 1.2 END";
    const { details, telling } = await findingFor({ coloring, others: "1.1", details: true }, ONE_AXIS);
    expect(details).toEqual([
      "With 2 antennas, it gives edge users 20 ± 2% less.",
      "At the other point the change for edge users is 0 ± 2% (all users: −5.0 ± 0.0%).",
      "Against no coordination, the change for edge users is +10 ± 2% (all users: 0.0 ± 0.0%) under static.",
      "By N: static leads from 2 to 3 and coloring from 4 to 8.",
    ]);
    expect(telling.antennas).toBe(6);
  });

  it("stands a rival's gain with the share that it leaves out, and that rival never leads", async () => {
    const sql = "UPDATE summaries SET served_area = 0.47";
    const shape = { coloring: "if(antennas > 3, 1.32, 1)", others: "1.1", sql, details: true };
    expect((await findingFor(shape, ONE_AXIS)).details).toEqual([
      "Against no coordination, the change for edge users is 0 ± 2% to +32 ± 2% (all users: −5.0 ± 0.0%; never served: 53%) under coloring.",
    ]);
  });

  it("stands the worst share never served, where some points count users and others only area", async () => {
    const sql = `UPDATE summaries SET served_area = 0.968;
      UPDATE summaries SET placed_users = 100, unpaired_users = 54 FROM points
      WHERE points.point_id = summaries.point_id AND antennas = 6`;
    expect((await findingFor({ coloring: "1.2", sql })).leftOut).toBe(
      "coloring never serves up to 54% of the users (at N = 6).",
    );
    expect((await findingFor({ coloring: "1.2" })).leftOut).toBeUndefined();
  });
});

it("the assumptions name each value that the points have", () => {
  const base = {
    antennas: 4,
    users_per_slot: 4,
    scheduler: "adaptive",
    precoder: "regularized",
    users_per_station: null,
  };
  const points = [
    { ...base, csi_error: 0.1 },
    { ...base, antennas: 8, scheduler: "random", csi_error: 0 },
  ];
  expect(assumptionsOf(points, ["balanced"])).toBe(
    "This assumes 4 or 8 antennas, up to 4 users a slot, adaptive or random scheduling (fair under balanced), regularized beams, the file's users with full buffers and a channel error of 0 or 0.1.",
  );
});

describe("a run's ending", () => {
  const endingFor = (shape) => withGains(shape, () => readEnding(results, false));

  it("fits one screen, with the share never served beside each scheme", async () => {
    const { summary } = await endingFor({
      coloring: "1 + antennas / 20",
      sql: "UPDATE summaries SET served_area = 0.9",
    });
    expect(summary.split("\n").length).toBeLessThanOrEqual(20);
    expect(summary).toMatch(/^The most telling of 20 points is at N = 8, /m);
    expect(summary).toMatch(/never served %\n.*\ncoloring +28.00 ± 0.37 .* \+40 ± 2 .* 10\n/);
    expect(summary).not.toContain("this one plan");
  });

  it("says where the scheme loses, so that a gain in one corner does not pass for the whole", async () => {
    const { summary } = await endingFor({ coloring: "if(antennas = 2, 1.22, 0.6)" });
    expect(summary.split("\n").slice(0, 3)).toEqual([
      `With 2 antennas, ${GAIN}`,
      "From 3 antennas up, it gives edge users 40 ± 2% less.",
      "This assumes 2 to 8 antennas, 1 user a slot, random scheduling, zero-forcing beams, 40 users a station with full buffers and perfect channel knowledge.",
    ]);
  });

  it("does not call knowledge perfect that is old", () => {
    const point = { antennas: 8, users_per_slot: 8, scheduler: "adaptive", users_per_station: 10 };
    const knowledge = (more) => assumptionsOf([{ ...point, ...more }], []).split("full buffers and ")[1];
    expect(
      [{ csi_delay_ms: 0 }, { csi_delay_ms: 5 }, { csi_delay_ms: 5, csi_error: 0.1 }].map(knowledge),
    ).toEqual([
      "perfect channel knowledge.",
      "channel knowledge 5 ms old.",
      "channel knowledge 5 ms old, with an error of 0.1.",
    ]);
  });

  it("warns that few slots flatter the fair rule, in a campaign that asks for them or in earlier results", async () => {
    const isWarned = async (change) => {
      const sql = `UPDATE point_parameters SET scheduler = 'fair', ${change}`;
      return (await endingFor({ coloring: "1.2", sql })).cautions.some(({ message }) =>
        /flatters/.test(message),
      );
    };
    expect([
      await isWarned("slots = 1"),
      await isWarned("model_version = 1"),
      await isWarned("slots = 640"),
    ]).toEqual([true, true, false]);
  });

  it("says that the intervals of a site file are for one plan, unless it is redrawn", async () => {
    const sites = "UPDATE point_parameters SET layout = 'sites'";
    expect((await endingFor({ coloring: "1.2", sql: sites })).summary).toMatch(
      /for this one plan.*patterns.redraw/,
    );
    expect((await endingFor({ coloring: "1.2", sql: `${sites}, redraw = true` })).summary).not.toContain(
      "one plan",
    );
  });

  it("warns of points that are limited by noise", async () => {
    const sql = `UPDATE summaries SET noise_limited_users = users * if(snr_db = 80, 0.7, 0.1) FROM points
      WHERE points.point_id = summaries.point_id`;
    const { cautions } = await endingFor({ coloring: "1.2", sql });
    expect(cautions.map(({ message }) => message)).toContainEqual(
      expect.stringMatching(/limited by noise at 10 of 20 points.* 70% .*radio.snrDb/),
    );
  });

  it("warns of points that measured nobody", async () => {
    const sql = `UPDATE summaries SET users = 0, unbounded_links = 0 FROM points
      WHERE points.point_id = summaries.point_id AND antennas = 2`;
    const { cautions } = await endingFor({ coloring: "1.2", sql });
    expect(cautions[0].message).toMatch(/^No user was measured at 4 of 20 points/);
  });
});
