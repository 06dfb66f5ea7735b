import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { type WrittenReport, writeReport } from "@chromacell/report";
import { queryResults, readResults } from "@chromacell/store";
import { InputError } from "@chromacell/text";
import { ergodicRate } from "@chromacell/theory";
import { parseHTML } from "linkedom";
import { beforeAll, describe, expect, it } from "vitest";
import { campaignReport } from "../packages/report/src/campaign/campaign-report.ts";
import { readEnding } from "../packages/report/src/ending/read-ending.ts";
import { chooseCampaigns } from "../packages/report/src/study/choose-campaigns.ts";
import { Labels } from "../packages/report/src/study/labels.ts";
import { readStudy } from "../packages/report/src/study/read-study.ts";
import { csvRows } from "../packages/report/test/support.ts";
import { tamper } from "../packages/store/test/support.ts";
import { describeInBrowser, PHONE } from "./support/browser.ts";
import { type Outcome, sandbox } from "./support/cli.ts";

const box = sandbox();
const NAME = `</script><b>'"`;
const FILE = box.path("out.duckdb");
const RADIO = { antennas: 5, usersPerSlot: 2, pathLossExponent: 3.5, snrDb: 80 };
const FIGURES = [
  "edge-throughput-gain-by-users-per-station",
  "sum-throughput-gain-by-users-per-station",
  "edge-throughput-by-users-per-station",
  "sum-throughput-by-users-per-station",
  "outage-by-users-per-station",
  "edge-throughput-by-interference",
  "sum-throughput-by-interference",
  "coverage",
  "typical-coverage",
  "outage-by-threshold",
  "patterns",
  "rate-map",
];
const EDGE = FIGURES[2];

const figureRows = (id, folder = "figures") => csvRows(box.path(`${folder}/${id}.csv`));
const query = (sql) => queryResults(FILE, sql);
let printed: Outcome;
let relabelled: WrittenReport;

beforeAll(async () => {
  const campaign = {
    name: NAME,
    layout: { rows: 4, columns: 4, margin: 100, perturbation: 200 },
    radio: RADIO,
    patterns: { maxDegree: 3 },
    schemes: ["coloring", "./own.mjs", "uncoordinated"],
    trials: { replicates: 4, drops: 4 },
    sweep: { "radio.interference": ["pattern", "all"], "users.perStation": [5, 10, 20] },
  };
  box.write("c.json", JSON.stringify(campaign));
  copyFileSync(new URL("../examples/frequency-reuse.mjs", import.meta.url), box.path("own.mjs"));
  expect(await box.run(["run", "c.json", "--out", FILE, "--runners", "1"])).toMatchObject({ status: 0 });
  printed = await box.run([
    "report",
    "out.duckdb",
    "--figures",
    "figures",
    "--point",
    "users_per_station=20",
    "--point",
    "interference=pattern",
  ]);

  // A second report, from a copy that has lost its per-user tables.
  copyFileSync(FILE, box.path("bare.duckdb"));
  await tamper(box.path("bare.duckdb"), "DROP TABLE user_results; DROP TABLE user_totals");
  relabelled = await writeReport(box.path("bare.duckdb"), {
    figures: box.path("all"),
    where: { "radio.interference": "all" },
    point: { users_per_station: 20 },
    labels: { coloring: "Proposed β <1>", "users.perStation": "Load", edge_throughput: "边缘 [bps/Hz]" },
    baseline: "coloring",
    wide: true,
  });
});

describe("chromacell report", () => {
  it("prints the page's finding, and writes an SVG, a PDF and a CSV of each figure", () => {
    const { document } = parseHTML(box.read("out.html"));
    expect([printed.status, printed.stderr]).toEqual([0, ""]);
    expect(printed.stdout).toContain(
      document.querySelector(".finding").textContent.replaceAll("\u00a0", " "),
    );
    expect([...document.querySelectorAll("figure")].map(({ id }) => id)).toEqual(FIGURES);
    expect(readdirSync(box.path("figures")).sort()).toEqual(
      FIGURES.flatMap((id) => [`${id}.csv`, `${id}.pdf`, `${id}.svg`]).sort(),
    );
  });

  it.each([
    [EDGE, "edge_throughput, edge_throughput_ci FROM throughput"],
    ["sum-throughput-by-interference", "sum_throughput, sum_throughput_ci FROM throughput"],
    ["outage-by-users-per-station", "outage, outage_ci FROM throughput"],
    [
      "coverage",
      "threshold, coverage, coverage_ci FROM coverage WHERE users_per_station = 20 AND interference = 'pattern'",
    ],
    [
      "sum-throughput-gain-by-users-per-station",
      `100 * (ratio - 1) AS gain_percent, 100 * ratio_ci AS gain_percent_ci
       FROM gains WHERE baseline = 'uncoordinated' AND metric = 'sum_throughput'`,
    ],
  ])("puts the view's own values in %s.csv", async (id, rest) => {
    const expected = await query(`SELECT interference, users_per_station, scheme, ${rest} ORDER BY ALL`);
    expect(expected.length).toBeGreaterThanOrEqual(12);
    expect(figureRows(id)).toMatchObject(expected);
  });

  it("shows SQL that gives each figure's CSV", async () => {
    const { document } = parseHTML(box.read("out.html"));
    await readResults(FILE, async (results) => {
      for (const id of FIGURES.filter((id) => id !== "rate-map"))
        expect(await results.query(document.querySelector(`#${id} pre`).textContent), id).toEqual(
          figureRows(id),
        );
    });
  });

  it("shows SQL under a map that the command query takes", async () => {
    const sql = parseHTML(box.read("out.html")).document.querySelector("#rate-map pre").textContent;
    const { status, stdout } = await box.run(["query", FILE, sql, "--format", "json"]);
    expect([status, JSON.parse(stdout).length]).toEqual([0, 16]);
  });

  it("asks for each plan by its id, and for no per-user row; a run's ending asks for neither", async () => {
    const asked = [];
    await readResults(FILE, async (results) => {
      const spy = { query: (sql, ...rest) => asked.push(sql) && results.query(sql, ...rest) };
      await readEnding(spy, false);
      expect(
        asked.filter((sql) => /plan_|plans|topologies|patterns|user_(results|totals)/.test(sql)),
      ).toEqual([]);
      const [campaign] = await chooseCampaigns(spy, {});
      const where = { users_per_station: 5, interference: "all" };
      await campaignReport(spy, await readStudy(spy, campaign, { where, labels: new Labels() }));
    });
    const ofPlans = asked.filter((sql) => /FROM (plans|plan_\w+)/.test(sql));
    expect(ofPlans.length).toBeGreaterThan(3);
    expect(ofPlans.filter((sql) => !sql.includes("plan_id = "))).toEqual([]);
    expect(asked.filter((sql) => /topologies|FROM patterns|user_(results|totals)/.test(sql))).toEqual([]);
  });

  it("draws a column wide, or a page wide, and keeps each scheme's look in every figure", () => {
    expect(box.read(`figures/${EDGE}.svg`)).toMatch(/^<svg xmlns="[^"]+" width="3.5in"/);
    expect(box.read("all/rate-map.svg")).toMatch(/^<svg xmlns="[^"]+" width="7.156in"/);
    const looks = (file) => [
      ...new Set(box.read(file).match(/stroke="#\w+" stroke-width="1.4" stroke-dasharray="[^"]+"/g)),
    ];
    const own = looks(`figures/${EDGE}.svg`);
    for (const part of [/#\w+/, /dasharray.*/])
      expect(new Set(own.map((look) => look.match(part)[0])).size).toBe(3);
    for (const file of ["figures/coverage.svg", `all/${EDGE}.svg`]) expect(looks(file)).toEqual(own);
  });

  it("writes PDFs a column wide, with their font embedded, and names the letters that it lacks", () => {
    const pdf = readFileSync(box.path(`figures/${EDGE}.pdf`), "latin1");
    expect(pdf).toMatch(/^%PDF-.*\/MediaBox \[0 0 252 /s);
    expect(pdf.match(/\/BaseFont \S+/g)).toEqual(Array(2).fill(expect.stringMatching(/\+Arimo/)));
    expect(pdf).toContain("/FontFile2");
    expect(relabelled.warnings.at(-1)).toContain("font lacks 边 缘,");
  });

  it("prints a sentence to a line, also where a label has a full stop", async () => {
    const { stdout } = await box.run([
      "report",
      "out.duckdb",
      "--out",
      "al.html",
      "--label",
      "coloring=Park et al. 2016",
    ]);
    expect(stdout.split("\n").length).toBe(printed.stdout.split("\n").length - 1);
    expect(stdout).toContain("Park et al. 2016 never serves");
  });

  it("puts the user's labels in figures and sentences, and leaves the data's names alone", () => {
    const { document } = parseHTML(box.read(`all/${EDGE}.svg`));
    const texts = [...document.querySelectorAll("text")].map(({ textContent }) => textContent);
    expect(texts).toEqual(expect.arrayContaining(["Proposed β <1>", "Load", "边缘 [bps/Hz]"]));
    expect(relabelled.finding).toContain("than Proposed β <1>");
    expect(figureRows(EDGE, "all").map(({ scheme }) => scheme)).toContain("coloring");
  });

  it("keeps to --where and --baseline, and needs no per-user row", () => {
    const chosen = figureRows(EDGE).filter(({ interference }) => interference === "all");
    expect(figureRows(EDGE, "all")).toEqual(chosen);
    expect(box.read("bare.html")).toContain("This shows 3 of the campaign&#39;s 6 points");
    const gains = figureRows("edge-throughput-gain-by-users-per-station", "all");
    expect(gains.map(({ baseline }) => baseline)).toEqual(Array(6).fill("coloring"));
  });

  it.each([
    ["pattern", "figures"],
    ["all", "all"],
  ])("maps Theorem 3's rates where %s interferes", async (interference, folder) => {
    const first = `JOIN points USING (point_id)
      WHERE replicate = 0 AND users_per_station = 20 AND interference = '${interference}'`;
    const stations = await query(`SELECT station, x, y FROM topologies ${first}`);
    const pairs = await query(`SELECT station_a, station_b, pattern FROM patterns ${first}`);
    const places = figureRows("rate-map", folder).filter((_, i) => i % 37 === 0);
    let served = 0;
    for (const { x, y, coloring_rate, uncoordinated_rate } of places) {
      const [a, b, ...rest] = stations
        .map(({ station, ...at }) => ({ station, distance: Math.hypot(at.x - x, at.y - y) }))
        .sort((one, other) => one.distance - other.distance);
      const error = (rate, paired, others) => {
        const link = { serving: a.distance, interferers: others.map(({ distance }) => distance) };
        return Math.abs(
          rate / ergodicRate({ ...RADIO, exponent: RADIO.pathLossExponent, paired, ...link }) - 1,
        );
      };
      const has = (pair, { station }) => pair.station_a === station || pair.station_b === station;
      const pattern = pairs.find((pair) => has(pair, a) && has(pair, b))?.pattern ?? null;
      const radiates = (other) =>
        interference === "all" || pairs.some((pair) => pair.pattern === pattern && has(pair, other));
      expect(error(uncoordinated_rate, false, [b, ...rest])).toBeLessThan(0.005);
      if (pattern === null) expect(coloring_rate).toBeNull();
      else expect(error(coloring_rate, true, rest.filter(radiates))).toBeLessThan(0.005);
      served += Number(pattern !== null);
    }
    expect(served).toBeGreaterThan(100);
    expect(served).toBeLessThan(places.length);
  });

  it.each([
    [{ where: { antenas: 5 } }, "Did you mean antennas?"],
    [{ where: { users_per_station: 7 } }, "there is: 5, 10, 20."],
    [{ point: { users_per_station: 7 } }, "For --point there is: 5, 10, 20."],
    [{ campaign: "other" }, "(revision 1)"],
    [
      { where: { users_per_station: 5, interference: "all" }, labels: { colouring: "A" } },
      "Did you mean coloring?",
    ],
    [{ figures: box.path("unused"), font: box.path("c.json") }, "cannot be used as a font"],
    [{ baseline: "static" }, "Choose from: coloring,"],
    [{ out: FILE }, "is the result file"],
    [{ out: box.path("c.json") }, "is no HTML page"],
    [{ out: box.path("figure.pdf") }, "would hold an HTML page"],
    [{ figures: box.path("c.json") }, "is a file"],
  ])("refuses bad option %#", async (options, message) => {
    const error = await writeReport(FILE, options).catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
  });
});

describeInBrowser("the report's page", (open) => {
  /** The marker of `coloring` at the first panel's first point, and the row that it stands for. */
  async function firstMarker(page) {
    const marker = page.locator(`#${EDGE} .panel path[transform][stroke="#0072b2"]`).first();
    await marker.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await marker.boundingBox();
    const [row] = await query(
      "FROM throughput WHERE scheme = 'coloring' AND users_per_station = 5 AND interference = 'pattern'",
    );
    return { at: [x + width / 2, y + height / 2], row };
  }

  async function expectTip(page, row) {
    const tip = await page.locator("#tip:visible").textContent();
    const [, value, decimals = ""] = tip.match(
      /^coloring\nUsers per station: 5\nEdge throughput: (\d+\.?(\d+)?) ± /,
    );
    expect(value).toBe(row.edge_throughput.toFixed(decimals.length));
  }

  it("hovers and downloads with no error and no request, and keeps the campaign's name text", async () => {
    const { page, errors, requests } = await open(box.path("out.html"));
    expect(await page.textContent("h1")).toBe(`Chromacell report ${NAME}`);
    expect(await page.locator("b").count()).toBe(0);
    expect(await page.textContent("#section-reproduce pre")).toBe(box.read("c.json"));

    const { at, row } = await firstMarker(page);
    await page.mouse.move(...at);
    await expectTip(page, row);
    await page.locator("#patterns circle[data-tip]").first().hover();
    expect(await page.textContent("#tip")).toMatch(/^Station 0\n/);

    for (const name of [`${EDGE}.svg`, "rate-map.csv"]) {
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        page.click(`[data-file="${name}"]`),
      ]);
      expect(
        download.suggestedFilename().replace(/-users-per-station-20-interference-pattern-\w{6}/, ""),
      ).toBe(`script-b-${name}`);
      expect(readFileSync(await download.path(), "utf8")).toBe(box.read(`figures/${name}`));
    }
    expect([errors, requests]).toEqual([[], []]);
  });

  it("shows the tables, curves and maps of the point that the reader picks", async () => {
    const { page, errors } = await open(box.path("out.html"));
    const mapBefore = await page.innerHTML("#rate-map");
    await page.selectOption("select", "users per station = 5, interference = all");
    await page.locator("#coverage .panel", { hasText: "users per station = 5" }).waitFor();
    const at = "users_per_station = 5 AND interference = 'all'";
    const [row] = await query(`FROM throughput WHERE scheme = 'coloring' AND ${at}`);
    const cell = await page.locator("#section-in-detail td.number").first().textContent();
    expect(Number.parseFloat(cell)).toBeCloseTo(row.edge_throughput, 0);
    expect(await page.innerHTML("#rate-map")).not.toBe(mapBefore);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.click('[data-file="coverage.csv"]'),
    ]);
    expect(new Set(csvRows(await download.path()).map(({ point_id }) => point_id))).toEqual(
      new Set([row.point_id]),
    );
    expect(download.suggestedFilename()).toBe(
      `script-b-coverage-users-per-station-5-interference-all-${row.point_id.slice(0, 6)}.csv`,
    );
    await page.click('nav a[href="#section-reproduce"]');
    await page.reload();
    await page.locator("#coverage .panel", { hasText: "users per station = 5" }).waitFor();
    expect(await page.inputValue("select")).toBe(row.point_id);
    expect(errors).toEqual([]);
  });

  it("fits a phone, and answers a tap", async () => {
    const { page, errors } = await open(box.path("out.html"), PHONE);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    const { at, row } = await firstMarker(page);
    await page.touchscreen.tap(...at);
    await expectTip(page, row);
    const scrolled = await page.locator("#section-in-detail .table div").evaluate((table) => {
      table.scrollLeft = 1000;
      return [table.scrollLeft, table.querySelector("td").getBoundingClientRect().left];
    });
    expect(scrolled[0]).toBeGreaterThan(50);
    expect(scrolled[1], "the scheme's name stays at the page's margin").toBeCloseTo(16, 0);
    expect(errors).toEqual([]);
  });

  it("has SVGs that are well-formed XML, with the name as text and every label inside the frame", async () => {
    const { page } = await open(box.path("out.html"));
    const texts = FIGURES.map((id) => box.read(`figures/${id}.svg`));
    const found = await page.evaluate(
      (texts) =>
        texts.map((text) => {
          const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
          document.body.replaceChildren(svg);
          const frame = svg.getBoundingClientRect();
          const outside = [...svg.querySelectorAll("text")].filter((label) => {
            const { left, right, top, bottom } = label.getBoundingClientRect();
            return left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom;
          });
          return {
            name: svg.querySelector("title").textContent.split(": ")[0],
            faults: [...svg.querySelectorAll("parsererror, b, script"), ...outside].map((e) => e.textContent),
          };
        }),
      texts,
    );
    expect(found).toEqual(FIGURES.map(() => ({ name: NAME, faults: [] })));
  });
});
