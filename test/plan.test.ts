import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { describeInBrowser, PHONE } from "./support/browser.ts";
import { ROOT, sandbox } from "./support/cli.ts";

const box = sandbox();
const TOWN = join(ROOT, "examples", "town.csv");

describe("chromacell plan", () => {
  it("says what it read, and gives the served area for each limit", async () => {
    const { status, stdout, stderr } = await box.run(["plan", TOWN]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(
      /120 merged.*60 stations[\s\S]*L = 4\. Served area: \d+\.\d%[\s\S]*\n4 .*this plan\n5 /,
    );
    expect(box.read("plan/stations.csv").trimEnd().split("\n")).toHaveLength(61);
  });

  it("plans the patterns that a campaign on the same file simulates", async () => {
    const flags = [
      "--where",
      "sector=A",
      "--where",
      "sector=b",
      "--bbox",
      "-1,54,4.51,55",
      "--max-range",
      "300",
    ];
    const summary = JSON.parse((await box.run(["plan", TOWN, ...flags, "--format", "json"])).stdout);
    const layout = {
      kind: "sites",
      file: TOWN,
      where: { sector: ["A", "B"] },
      bbox: [-1, 54, 4.51, 55],
      maxRange: 300,
    };
    box.write("town.json", JSON.stringify({ name: "town", layout, trials: { replicates: 2, drops: 1 } }));
    expect((await box.run(["run", "town.json", "--runners", "1"])).status).toBe(0);
    const query = await box.run([
      "query",
      "town.duckdb",
      "SELECT served_area FROM pattern_stats",
      "--format",
      "json",
    ]);
    expect(JSON.parse(query.stdout)).toEqual([{ served_area: expect.closeTo(summary.servedArea, 10) }]);
    expect(summary).toMatchObject({
      rows: 180,
      merged: summary.stations,
      filtered: 180 - 2 * summary.stations,
    });
  });

  it("exits 2 on a file that it cannot be sure of, naming the flag and writing nothing", async () => {
    box.write("bare.csv", "48.851,2.351\n48.862,2.342\n");
    const { status, stderr } = await box.run(["plan", "bare.csv", "--out", "none"]);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^chromacell: bare\.csv: .*--lat-column 1 --lon-column 2.*\n$/),
    ]);
    expect(() => box.read("none/pairs.csv")).toThrow("ENOENT");
  });
});

describeInBrowser("plan.html", (open) => {
  const HOSTILE = "</script><script>throw 1</script><b>";
  const settled = (page) => page.waitForSelector('#map[aria-busy="false"]');
  const scaleBar = async (page) => (await settled(page)).getAttribute("data-scale-bar");
  const middle = async (page) => {
    const { x, y, width, height } = await (await settled(page)).boundingBox();
    return [x + width / 2, y + height / 2];
  };
  /** How many of the map's pixels have the colour of each pattern's button. */
  const painted = async (page) =>
    (await settled(page)).evaluate((map) => {
      const { data } = map.getContext("2d").getImageData(0, 0, map.width, map.height);
      return [...document.querySelectorAll("#patterns [style]")].map((button) => {
        const [r, g, b] = button.style.backgroundColor.match(/\d+/g).map(Number);
        let pixels = 0;
        for (let i = 0; i < data.length; i += 4)
          if (data[i] === r && data[i + 1] === g && data[i + 2] === b) pixels++;
        return pixels;
      });
    });

  beforeAll(async () => {
    box.write("<b>.csv", `id,x,y\nA,0,0\nB,1000,0\nC,500,866\n${HOSTILE},500,289\n`);
    for (const scheme of ["coloring", "balanced"])
      await box.run(["plan", "<b>.csv", "--window=-500,-711,1500,1289", "--scheme", scheme, "--out", scheme]);
  });

  it("shows patterns and timetables, pans, zooms and saves, with no error and no request", async () => {
    const { page, errors, requests } = await open(box.path("coloring/plan.html"));
    expect((await painted(page)).map((pixels) => pixels > 10_000)).toEqual([true, true, true]);
    await page.click('[data-pattern="1"]');
    expect((await painted(page)).map((pixels) => pixels > 10_000)).toEqual([false, true, false]);

    const [x, y] = await middle(page);
    await page.mouse.move(x, y);
    expect([await page.textContent("h1"), await page.textContent("#card b")]).toEqual(["<b>.csv", HOSTILE]);
    const pairs = box
      .read("coloring/pairs.csv")
      .split("\n")
      .filter((line) => line.includes(HOSTILE));
    const timetable = pairs
      .map((line) => line.split(","))
      .map(([partner, , pattern]) => `with ${partner}${pattern}`);
    expect((await page.locator("#card li").allTextContents()).sort()).toEqual(timetable);

    await page.mouse.down();
    await page.mouse.move(x, y + 220);
    await page.mouse.up();
    await page.mouse.move(x, y);
    expect(await page.textContent("#card b")).toBe("C");
    expect(await scaleBar(page)).toBe("200 m");
    await page.click("#zoom-in");
    expect(await scaleBar(page)).toBe("100 m");

    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
    expect(readFileSync(await download.path()).toString("latin1", 1, 4)).toBe("PNG");
    expect([errors, requests]).toEqual([[], []]);
  });

  it("fits a phone, and answers a tap, a pinch and a search", async () => {
    const { page, errors, requests } = await open(box.path("balanced/plan.html"), PHONE);
    const [x, y] = await middle(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await page.touchscreen.tap(x, y);
    expect(await page.locator("#card mark").count()).toBe(16);

    expect(await scaleBar(page)).toBe("500 m");
    const session = await page.context().newCDPSession(page);
    for (const [type, gap] of [["touchStart", 20], ["touchMove", 50], ["touchMove", 100], ["touchEnd"]])
      await session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: gap
          ? [
              { x: x - gap, y },
              { x: x + gap, y },
            ]
          : [],
      });
    await expect.poll(() => scaleBar(page), { timeout: 20_000 }).toBe("100 m");

    await page.fill("#search input", "B");
    await page.keyboard.press("Enter");
    expect(await page.textContent("#card b")).toBe("B");
    expect([errors, requests]).toEqual([[], []]);
  });
});
