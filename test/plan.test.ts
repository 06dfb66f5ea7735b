import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { describeInBrowser, PHONE } from "./support/browser.ts";
import { ROOT, sandbox } from "./support/cli.ts";

const box = sandbox();
const TOWN = join(ROOT, "examples", "town.csv");
const EXACT = ["--scheme", "coloring", "--sectors", "1", "--no-simulate"];

describe("chromacell plan", () => {
  it("says what it read, and gives the served area for each limit", async () => {
    const { status, stdout, stderr } = await box.run(["plan", TOWN, ...EXACT]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(
      /120 merged.*60 stations[\s\S]*L = 4\. Served area: \d+\.\d%[\s\S]*\n4 .*this plan\n5 /,
    );
    expect(box.read("plan/stations.csv").trimEnd().split("\n")).toHaveLength(61);
  });

  it("writes the campaign that simulates its patterns", async () => {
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
    const summary = JSON.parse(
      (await box.run(["plan", TOWN, ...EXACT, ...flags, "--format", "json"])).stdout,
    );
    const quick = ["trials.replicates=2", "trials.slots=4"].flatMap((setting) => ["--set", setting]);
    expect(
      (await box.run(["run", "plan/campaign.yaml", "--out", "town.duckdb", "--runners", "1", ...quick]))
        .status,
    ).toBe(0);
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
      await box.run([
        "plan",
        "<b>.csv",
        "--window=-500,-711,1500,1289",
        ...EXACT,
        "--scheme",
        scheme,
        "--out",
        scheme,
      ]);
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

  it("asks for street tiles only when told to, and draws them in their place", async () => {
    // Each tile is white, with a red dot where the middle of the window is, by the usual formulas of web maps.
    const [lon, lat] = [11.04, 54];
    const server = createServer(({ url }, response) => {
      const [z, x, y] = url.match(/\d+/g).map(Number);
      const u = 256 * (((lon + 180) / 360) * 2 ** z - x);
      const v =
        256 * ((0.5 - Math.log(Math.tan(Math.PI / 4 + (lat * Math.PI) / 360)) / (2 * Math.PI)) * 2 ** z - y);
      response.writeHead(200, { "content-type": "image/svg+xml", "access-control-allow-origin": "*" });
      response.end(
        `<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><path d="M0 0h256v256H0z" fill="#fff"/><circle cx="${u}" cy="${v}" r="12" fill="#f00"/></svg>`,
      );
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void server.close());
    const origin = `http://127.0.0.1:${server.address().port}`;
    // The sites lie evenly around that place, and the plane is a grid that is turned against north there.
    const sites = [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([east, north]) => `${lat + north / 200},${lon + east / 100}`);
    box.write("four.csv", `lat,lon\n${sites.join("\n")}`);
    await box.run([
      "plan",
      "four.csv",
      ...EXACT,
      "--crs",
      "EPSG:32633",
      "--tiles",
      `${origin}/{z}/{x}/{y}.png`,
      "--out",
      "streets",
    ]);

    const { page, errors, requests } = await open(box.path("streets/plan.html"));
    await page.context().setOffline(false);
    await page.click("#zoom-in");
    await settled(page);
    expect(requests).toEqual([]);
    const before = await page.evaluateHandle(
      () => map.getContext("2d").getImageData(0, 0, map.width, map.height).data,
    );
    await page.click("#streets");
    const redOffset = () =>
      page.evaluate((old) => {
        const { data } = map.getContext("2d").getImageData(0, 0, map.width, map.height);
        const red = [];
        for (let i = 0; i < data.length; i += 4) if (data[i + 1] < old[i + 1] / 2) red.push(i / 4);
        const mean = (of) => red.reduce((sum, pixel) => sum + of(pixel), 0) / red.length;
        return Math.hypot(
          mean((i) => i % map.width) - map.width / 2,
          mean((i) => i / map.width) - map.height / 2,
        );
      }, before);
    await expect.poll(redOffset, { timeout: 20_000 }).toBeLessThan(2);
    expect([errors, requests.filter((address) => !address.startsWith(origin))]).toEqual([[], []]);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
    expect(readFileSync(await download.path()).toString("latin1", 1, 4)).toBe("PNG");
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
