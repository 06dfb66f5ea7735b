import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { planSites, writePlan } from "@chromacell/plan";
import { expect, it, onTestFinished } from "vitest";
import { describeInBrowser, mapAtRest, PHONE } from "./support/browser.ts";
import { sandbox } from "./support/cli.ts";

const box = sandbox();
const EXACT = { scheme: "coloring", sectors: 1, simulate: false };
const HOSTILE = "</script><script>throw 1</script><b>";

/** Plans some rows, adds `more` to the plan, and gives the path of its page. */
async function pageOf(name, rows, options, more = {}) {
  const plan = await planSites(box.write(`${name}.csv`, rows.join("\n")), options);
  return (await writePlan({ ...plan, ...more }, box.path(name))).files.at(-1);
}

async function middleOf(page) {
  await mapAtRest(page);
  const { x, y, width, height } = await page.locator("#map").boundingBox();
  return [x + width / 2, y + height / 2];
}

async function scaleOf(page) {
  await mapAtRest(page);
  const bar = page.locator(".leaflet-control-scale-line");
  const [length, unit] = (await bar.textContent()).split(" ");
  return (await bar.boundingBox()).width / (length * (unit === "km" ? 1000 : 1));
}

/** Saves the map, and gives for each colour the number of its pixels there, and their mean place from the middle. */
async function savedPixels(page, colours) {
  await mapAtRest(page);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  const png = readFileSync(await download.path()).toString("base64");
  return page.evaluate(
    async ([png, colours]) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
      await image.decode();
      const { width, height } = image;
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, width, height);
      return colours.map((colour) => {
        const [r, g, b] = colour.match(/\d+/g).map(Number);
        let [count, x, y] = [0, 0, 0];
        for (let i = 0; i < width * height; i++)
          if (Math.abs(data[4 * i] - r) + Math.abs(data[4 * i + 1] - g) + Math.abs(data[4 * i + 2] - b) < 4)
            [count, x, y] = [count + 1, x + (i % width) + 0.5, y + Math.floor(i / width) + 0.5];
        return {
          count,
          x: (x / count - width / 2) / devicePixelRatio,
          y: (y / count - height / 2) / devicePixelRatio,
        };
      });
    },
    [png, colours],
  );
}

const backgrounds = (page, selector) =>
  page.locator(selector).evaluateAll((nodes) => nodes.map(({ style }) => style.backgroundColor));

const RING = "rgb(230, 0, 126)";

describeInBrowser("plan.html", (open) => {
  it("shows patterns and timetables, and keeps a selection through pans and zooms, with no request", async () => {
    const rows = ["id,x,y", "A,0,0", "B,1000,0", "C,500,866", `${HOSTILE},500,289`];
    const { page, errors, requests } = await open(
      await pageOf("<b>", rows, { ...EXACT, window: [-500, -711, 1500, 1289] }),
    );
    const fills = await backgrounds(page, "#patterns [style]");
    const painted = async () => (await savedPixels(page, fills)).map(({ count }) => count > 10_000);
    expect(await painted()).toEqual([true, true, true]);
    await page.click('[data-pattern="1"]');
    expect(await painted()).toEqual([false, true, false]);
    expect(await page.locator("#layers button").count()).toBe(0);

    const [x, y] = await middleOf(page);
    const timetable = box
      .read("<b>/pairs.csv")
      .split("\n")
      .filter((line) => line.includes(HOSTILE))
      .map((line) => line.split(","))
      .map(([partner, , pattern]) => `with ${partner}${pattern}`);
    await page.mouse.click(x, y);
    expect([await page.textContent("h1"), await page.textContent("#card b")]).toEqual(["<b>.csv", HOSTILE]);
    expect((await page.locator("#card li").allTextContents()).sort()).toEqual(timetable);

    // The pause before the release keeps the map from gliding on.
    await page.mouse.down();
    await page.mouse.move(x, y + 220, { steps: 2 });
    await page.waitForTimeout(150);
    await page.mouse.up();
    await page.mouse.move(x, y);
    expect([await page.textContent("#tip b"), await page.textContent("#card b")]).toEqual(["C", HOSTILE]);

    const scale = await scaleOf(page);
    expect(scale).toBeCloseTo(776 / 2000, 2);
    await page.keyboard.press("ArrowRight");
    await mapAtRest(page);
    await page.keyboard.press("+");
    expect((await scaleOf(page)) / scale).toBeCloseTo(2, 1);
    const [ring] = await savedPixels(page, [RING]);
    expect(Math.hypot(ring.x + 80, ring.y - 220)).toBeLessThan(4);

    await page.keyboard.press("Escape");
    await page.mouse.move(x - 80, y + 220);
    expect(await page.isVisible("#card")).toBe(false);
    expect((await page.locator("#tip li").allTextContents()).sort()).toEqual(timetable);
    expect([errors, requests]).toEqual([[], []]);
    await page.close();
  });

  it("asks for street tiles only when told to, and draws them in their place", async () => {
    // Each tile is white, with a red disc about the first site, by the usual formulas of web maps.
    const [lon, lat] = [11.04, 54];
    const server = createServer(({ url }, response) => {
      const [z, x, y] = url.match(/\d+/g).map(Number);
      const u = 256 * (((lon + 180) / 360) * 2 ** z - x);
      const v =
        256 * ((0.5 - Math.log(Math.tan(Math.PI / 4 + (lat * Math.PI) / 360)) / (2 * Math.PI)) * 2 ** z - y);
      response.writeHead(200, { "content-type": "image/svg+xml", "access-control-allow-origin": "*" });
      response.end(
        `<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><path d="M0 0h256v256H0z" fill="#fff"/><circle cx="${u}" cy="${v}" r="30" fill="#f00"/></svg>`,
      );
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void server.close());
    const origin = `http://127.0.0.1:${server.address().port}`;
    // The plane is a grid that is turned against north there, and the first site is far from its middle.
    const rows = ["id,lat,lon", `A,${lat},${lon}`, "B,53.98,11.06", "C,53.98,11.1"];
    const { page, errors, requests } = await open(
      await pageOf("streets", rows, { ...EXACT, crs: "EPSG:32633", tiles: `${origin}/{z}/{x}/{y}.png` }),
    );
    await page.context().setOffline(false);
    await page.fill("#search input", "A");
    await page.keyboard.press("Enter");
    await mapAtRest(page);
    expect(requests).toEqual([]);
    await page.click("#streets");
    await page.waitForSelector(".leaflet-tile");
    await page.waitForFunction(() => !document.querySelector(".leaflet-tile:not(.leaflet-tile-loaded)"));
    // The search has put that site in the middle. The plan is hidden, since it would tint the disc.
    await page.addStyleTag({ content: "#map canvas { display: none }" });
    const [disc] = await savedPixels(page, ["rgb(252, 48, 49)"]);
    expect(Math.hypot(disc.x, disc.y)).toBeLessThan(2);
    expect([errors, requests.filter((address) => !address.startsWith(origin))]).toEqual([[], []]);
    await page.close();
  });

  it("colours each layer as its legend says, and gives its value under the pointer", async () => {
    const rows = ["id,x,y,height", "A,1400,2000,25", "B,2000,2000,25", "C,2600,2000,25", "D,2000,2600,25"];
    const cells = [
      { station: 0, utilization: 0.31, utilizationCi: 0.02, gain: { ratio: 0.85, ci: 0.04 } },
      { station: 1, utilization: 0.9, utilizationCi: null, gain: { ratio: 1.25, ci: 0.1 } },
      { station: 2, utilization: 0.5, utilizationCi: 0.05, gain: { ratio: 1.25, ci: 0.3 } },
    ];
    // These signals are planes, which any interpolation keeps.
    const over = (points, at) =>
      new Float32Array(points.length / 2).map((_, i) => at(points[2 * i], points[2 * i + 1]));
    const coverage = {
      signalsAt: (points) => ({
        rsrp: over(points, (x) => -42 - x / 50),
        sinr: over(points, (_, y) => y / 100 - 7),
      }),
      errors: () => [[2000, 1500, -11.2]],
    };
    const options = { window: [1000, 1000, 3000, 3000], surveyUsers: 20, simulate: false };
    const { page, errors, requests } = await open(await pageOf("layers", rows, options, { cells, coverage }));
    expect((await page.locator("#layers button").allTextContents()).join()).toBe(
      "Cells,RSRP,SINR,Load,Gain,Error",
    );
    const [left, top] = await middleOf(page);
    const spotOf = (x, y) => [left + 0.388 * (x - 2000), top - 0.388 * (y - 2000)];
    /** The note at a place, and what the legend says of the colour there. */
    const read = async (layer, x, y) => {
      await page.click(`#layers :text-is("${layer}")`);
      await page.mouse.move(...spotOf(x, y));
      await mapAtRest(page);
      return page.evaluate(
        ([left, top]) => {
          const canvas = document.querySelector(".leaflet-plan-pane canvas");
          const { x, y } = canvas.getBoundingClientRect();
          const [r, g, b] = canvas.getContext("2d").getImageData(left - x, top - y, 1, 1).data;
          const swatches = [...document.querySelectorAll("#legend i")];
          const band = swatches.findIndex(({ style }) => style.backgroundColor === `rgb(${r}, ${g}, ${b})`);
          const limits = [...document.querySelectorAll(".limits span")].map((span) => span.textContent);
          const meaning =
            swatches[band].parentNode.textContent || `${limits[band - 1] ?? ""}..${limits[band] ?? ""}`;
          return [document.querySelector("#tip span").textContent, meaning];
        },
        spotOf(x, y),
      );
    };
    expect(await read("RSRP", 1500, 1400)).toEqual(["−72 dBm", "−75..−70"]);
    expect(await read("SINR", 1500, 1400)).toEqual(["+7 dB", "5..10"]);
    expect(await read("Load", 1200, 1800)).toEqual(["31.0% ± 2.0", "20..40"]);
    expect(await read("Load", 2000, 2800)).toEqual(["not simulated", "not simulated"]);
    expect(await read("Gain", 1200, 1800)).toEqual(["−15.0% ± 4.0", "−20..−10"]);
    expect(await read("Gain", 2000, 1800)).toEqual(["+25.0% ± 10.0", "20.."]);
    expect(await read("Gain", 2800, 1800)).toEqual(["+25.0% ± 30.0, not clear", "not clear"]);
    expect(await read("Error", 2000, 1500)).toEqual(["−11.2 dB", "−15..−9"]);

    // No dot has the last band's colour, so only the legend can have put it in the image.
    expect(
      (await savedPixels(page, await backgrounds(page, ".bands i:last-child")))[0].count,
    ).toBeGreaterThan(200);
    await page.mouse.click(...spotOf(1200, 1800));
    expect(await page.locator("#card dd").allTextContents()).toEqual(["31.0% ± 2.0", "−15.0% ± 4.0"]);
    expect([errors, requests]).toEqual([[], []]);
    await page.close();
  });

  it("on a phone lists every match, answers a pinch and a tap, and has a card that scrolls beside the map", async () => {
    // The last site has the 120 others in a ring around it, and so a long timetable.
    const ring = Array.from({ length: 120 }, (_, i) => {
      const [x, y] = [Math.cos, Math.sin].map((part) => Math.round(5000 + 2000 * part((i * Math.PI) / 60)));
      return `S${i},${x},${y}`;
    });
    const { page, errors, requests } = await open(
      await pageOf("phone", ["id,x,y", ...ring, "s,5000,5000"], { ...EXACT, compare: false }),
      { ...PHONE, deviceScaleFactor: 1 },
    );
    expect((await page.locator("#search input").boundingBox()).y).toBeLessThan(20);
    await page.fill("#search input", "s");
    expect(await page.textContent("#matches output")).toBe("121 stations");
    const matches = page.locator("#matches button");
    await matches.last().scrollIntoViewIfNeeded();
    await expect.poll(() => matches.count()).toBe(121);
    await matches.first().tap();
    expect(await page.textContent("#card b")).toBe("s");

    const [x, y] = await middleOf(page);
    const [map, card] = await Promise.all(["#map", "#card"].map((id) => page.locator(id).boundingBox()));
    expect(card.y).toBeGreaterThanOrEqual(map.y + map.height - 1);
    expect(card.y + card.height).toBeLessThanOrEqual(844);
    const rows = page.locator("#card li");
    expect(await rows.count()).toBeGreaterThanOrEqual(120);
    await page.locator("#card").evaluate((node) => node.scrollTo(0, node.scrollHeight));
    expect((await rows.last().boundingBox()).y).toBeLessThan(card.y + card.height);
    expect(await page.evaluate(() => [document.documentElement.scrollWidth, scrollY])).toEqual([390, 0]);

    const scale = await scaleOf(page);
    await page.touchscreen.tap(x + 2000 * scale, y);
    await expect.poll(() => page.textContent("#card b")).toBe("S0");
    const session = await page.context().newCDPSession(page);
    for (const [type, gap] of [["touchStart", 25], ["touchMove", 50], ["touchMove", 100], ["touchEnd"]])
      await session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: gap ? [-gap, gap].map((aside) => ({ x: x + aside, y })) : [],
      });
    expect((await scaleOf(page)) / scale).toBeCloseTo(4, 0);
    expect([errors, requests]).toEqual([[], []]);
    await page.close();
  });
});
