import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { runCampaign } from "@chromacell/library";
import { writeReport } from "@chromacell/report";
import { queryResults } from "@chromacell/store";
import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import { csvRows } from "../packages/report/test/support.ts";
import { tamper } from "../packages/store/test/support.ts";
import { sandbox } from "./support/cli.ts";

const box = sandbox();
const SMALL = { layout: { rows: 3, columns: 3, margin: 0 }, schemes: ["coloring", "uncoordinated"] };

function start(name, campaign) {
  box.write("c.json", JSON.stringify({ name, ...SMALL, output: { users: 0 }, ...campaign }));
  return box.start(["run", "c.json", "--runners", "1"]);
}

async function run(name, campaign) {
  expect(await start(name, campaign).done).toMatchObject({ status: 0 });
}

/** Writes a report, and checks that no failed arithmetic shows in it. */
async function report(name, options = {}) {
  const written = await writeReport(box.path(`${name}.duckdb`), { figures: box.path(name), ...options });
  const { document } = parseHTML(box.read(`${name}.html`));
  for (const script of document.querySelectorAll("script, pre")) script.remove();
  expect(document.body.innerHTML.match(/.{0,60}(NaN|undefined|Infinity|null)/)?.[0]).toBeUndefined();
  const texts = (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent);
  return { ...written, texts, rows: (id) => csvRows(box.path(`${name}/${id}.csv`)) };
}

describe("the report of", () => {
  it("one point and one replicate sets the schemes side by side, and claims no interval", async () => {
    const { done } = start(`</script><b>'"`, { trials: { replicates: 1, drops: 5 } });
    expect(await done).toMatchObject({ status: 0 });
    const files = readdirSync(box.folder).filter((file) => file.endsWith(".duckdb"));
    expect(files).toEqual([expect.stringMatching(/^[\w-]+\.duckdb$/)]);
    const { finding, texts } = await report(basename(files[0], ".duckdb"));
    expect(finding).toMatch(
      /^coloring gives edge users [\d.]+% \w+ .*, but one replicate gives no interval\./,
    );
    expect(texts("#edge-throughput .panel text")).toEqual(
      expect.arrayContaining([...SMALL.schemes, "Edge throughput (bit/s/Hz)"]),
    );
    expect(texts("main")[0]).not.toMatch(/±|95%/);
  });

  it("500 points draws a few panels, says so, and has them all in the CSV", async () => {
    const sweep = {
      "users.perStation": { from: 2, to: 50, step: 2 },
      "radio.snrDb": [60, 80, 100, 120, "inf"],
      "radio.antennas": [2, 3, 4, 8],
    };
    await run("many", { trials: { replicates: 2, drops: 1 }, sweep });
    const { finding, texts, rows } = await report("many");
    const id = "sum-throughput-by-users-per-station";
    expect(finding).toMatch(/^At all 500 points, coloring and no coordination are too close to call/);
    expect(texts(`#${id} .panel`)).toHaveLength(5);
    expect(texts(`#${id} figcaption`)[0]).toContain("5 of 20 panels");
    expect(rows(id)).toHaveLength(1000);
    expect(texts("#sum-throughput-by-snr-db text")).toContain("∞");
  });

  it("a long run has the distribution of user throughput, even where the sweep's first point has none", async () => {
    const cases = [{ name: "brief" }, { name: "long", "radio.scheduler": "fair", "trials.slots": 40 }];
    const schemes = ["static", "uncoordinated"];
    const trials = { replicates: 3, drops: 1 };
    await run("long", { schemes, users: { perStation: 12 }, trials, output: { users: "all" }, cases });
    const { finding, texts, rows } = await report("long");
    expect(texts("#section-in-detail td:first-child")).toEqual([...schemes, ...schemes]);
    expect(texts(".note").join()).toContain("In so few slots");
    const gains = await queryResults(
      box.path("long.duckdb"),
      "SELECT 100 * (ratio - 1) AS gain_percent FROM gains WHERE metric = 'p5' AND baseline = 'uncoordinated'",
    );
    expect(gains).toContainEqual({ gain_percent: expect.any(Number) });
    expect(rows("user-p5-gain-by-case-name")).toMatchObject(gains);
    expect(finding).toContain('In the long run in the case "long", the 5th percentile');
    const users = await queryResults(box.path("long.duckdb"), "FROM user_totals");
    expect(rows("user-throughput").length).toBeGreaterThan(20);
    for (const { scheme, throughput, share_below } of rows("user-throughput")) {
      const own = users.filter((user) => user.scheme === scheme);
      expect(share_below).toBeCloseTo(
        own.filter((user) => user.throughput < throughput).length / own.length,
        6,
      );
    }
  });

  it("a sectored network has its distributions, its best servers and whole clusters", async () => {
    const definition = {
      name: "sectors",
      layout: { kind: "hex", rings: 1, spacing: 500, perturbation: 0, wrapAround: true, sectors: 3 },
      users: { perStation: 5 },
      radio: { propagation: "uma", antennas: 4 },
      patterns: { clusterSize: 3, surveyUsers: 50 },
      schemes: ["coloring", "uncoordinated"],
      trials: { replicates: 3, drops: 2 },
      output: { users: "all", percentiles: true },
    };
    const file = box.path("sectors.duckdb");
    await runCampaign(definition, { out: file, runners: 1 });
    const { texts, rows } = await report("sectors");
    const { document } = parseHTML(box.read("sectors.html"));
    for (const id of ["sinr-cdf", "geometry-cdf", "clusters"]) {
      expect(rows(id).length).toBeGreaterThan(2);
      expect(await queryResults(file, document.querySelector(`#${id} pre`).textContent), id).toEqual(
        rows(id),
      );
    }
    expect(rows("clusters").map(({ members }) => JSON.parse(members).length)).toContain(3);

    const [{ median }] = await queryResults(
      file,
      "SELECT 10 * log10(median(sinr)) AS median FROM user_results WHERE scheme = 'uncoordinated'",
    );
    const drawn = rows("sinr-cdf").find((row) => row.scheme === "uncoordinated" && row.percentile === 50);
    expect(Math.abs(drawn.value - median)).toBeLessThan(0.4);

    // 150 m along its azimuth, each sector is the best server.
    const places = rows("best-servers");
    for (const { station, x, y, azimuth_deg } of await queryResults(
      file,
      "FROM topologies WHERE replicate = 0",
    )) {
      const angle = (azimuth_deg * Math.PI) / 180;
      const distance = (place) =>
        Math.hypot(place.x - x - 150 * Math.sin(angle), place.y - y - 150 * Math.cos(angle));
      expect(places.find((place) => distance(place) < 10).station).toBe(station);
    }
    expect(texts("#best-servers .legend li")).toEqual(["sector 1", "sector 2", "sector 3", "sector antenna"]);
  });

  it("a file of several campaigns shows the last, any other by name, or all that differ", async () => {
    const trials = { replicates: 2, drops: 1 };
    for (const [name, antennas] of [
      ["first", [2]],
      ["first", [2, 3]],
      ["second", [4]],
    ]) {
      const definition = {
        name,
        ...SMALL,
        trials,
        output: { users: 0 },
        sweep: { "radio.antennas": antennas },
      };
      await runCampaign(definition, { out: box.path("several.duckdb"), runners: 1 });
    }
    const first = await report("several", { campaign: "first" });
    expect(first.rows("edge-throughput-by-antennas").map(({ antennas }) => antennas)).toEqual([2, 2, 3, 3]);
    expect(first.texts(".note").join()).toContain("holds 1 other campaign");
    const all = await report("several", { allCampaigns: true });
    expect(all.texts(".contents a")).toEqual(["second", "first"]);
    expect(all.rows("edge-throughput").map(({ antennas }) => antennas)).toEqual([4, 4]);
    expect(all.rows("revision-2-edge-throughput-by-antennas")).toHaveLength(4);
  });

  it("a run that was stopped is marked on the page and in every SVG", async () => {
    const sweep = { "users.perStation": [5, 10, 20], "layout.perturbation": [100, 200] };
    const running = start("stopped", { trials: { replicates: 1_000_000 }, sweep });
    const done = () => queryResults(box.path("stopped.duckdb"), "SELECT sum(done)::INT AS n FROM progress");
    await expect.poll(async () => (await done())[0].n, { timeout: 60_000, interval: 300 }).toBeGreaterThan(1);
    running.child.kill("SIGINT");
    await running.done;
    const { unfinished, figures, texts } = await report("stopped");
    const [{ n }] = await done();
    expect(unfinished).toBe(`Unfinished: ${n.toLocaleString("en-US")} of 6,000,000 replicates are done.`);
    expect(texts("[role=alert]")[0]).toContain(unfinished);
    expect(texts("h2")).toEqual(["Gains", "Throughput and outage", "In detail", "Reproduce"]);
    for (const name of readdirSync(box.path("stopped")).filter((name) => name.endsWith(".svg")))
      expect(box.read(`stopped/${name}`)).toContain(unfinished);
    expect(figures).toHaveLength(30);
  });

  it("a validation draws simulation against theory, and puts a failure first", async () => {
    const file = box.path("checks.duckdb");
    expect(await box.run(["validate", "--only", "link", "--out", file])).toMatchObject({ status: 0 });
    const checks = await queryResults(file, "SELECT name FROM validation_checks ORDER BY check_index");
    const { finding, texts, rows } = await report("checks");
    expect(finding).toContain(`passes all ${checks.length} checks`);
    expect(texts("#validation-rate .legend li")).toEqual(["simulation", "Theorem 3", "Theorem 4"]);
    expect(rows("validation-rate")).toMatchObject(
      await queryResults(
        file,
        `SELECT antennas, x AS snr_db, simulated, exact FROM validation_curves WHERE figure = 'rate' ORDER BY ALL`,
      ),
    );

    await tamper(file, "UPDATE validation_checks SET passed = false WHERE check_index = 3");
    const failed = await report("checks");
    expect(failed.finding).toContain(`fails 1 of ${checks.length} checks`);
    expect(failed.texts("td").slice(0, 2)).toEqual([checks[3].name.replace("link: ", ""), "FAILED"]);
    expect(failed.texts("details[open] summary")).toEqual([
      expect.stringMatching(/^One link.*: 1 of \d+ checks FAILED$/),
    ]);
  });
});
