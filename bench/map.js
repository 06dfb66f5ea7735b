// node bench/map.js [SITES] [SECTORS]: times `chromacell plan` on scattered sites, then the map's frames in each layer, while it pans and zooms.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { planSites } from "../dist/index.js";

const stations = Number(process.argv[2] ?? 10_000);
const sectors = Number(process.argv[3] ?? 1);
const folder = mkdtempSync(join(tmpdir(), "chromacell-map-"));

async function cpuSeconds(what, work) {
  const start = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(start);
  console.log(`${what}: ${((user + system) / 1e6).toFixed(1)} CPU-seconds`);
  return result;
}

/** About 8 sites a km², from Lehmer's generator. */
function siteFile() {
  let state = 1;
  const degrees = (from, size) => {
    state = (state * 48271) % 2147483647;
    return (from + (size * Math.sqrt(stations / 1e5) * state) / 2147483647).toFixed(6);
  };
  const rows = Array.from({ length: stations }, (_, i) => `S${i},${degrees(48, 1)},${degrees(2, 1.5)}\n`);
  writeFileSync(join(folder, "sites.csv"), `id,lat,lon\n${rows.join("")}`);
  return join(folder, "sites.csv");
}

/** In the page: pans and zooms, one after another, and the milliseconds between frames. */
async function frameTimes(map) {
  const times = [];
  let last = await new Promise(requestAnimationFrame);
  map.focus();
  for (let frame = 0; frame < 300; frame++) {
    // Leaflet reads the code of an arrow key: 37 is left, and 39 right.
    if (frame % 50 === 0)
      map.dispatchEvent(new KeyboardEvent("keydown", { keyCode: frame % 100 ? 37 : 39, bubbles: true }));
    if (frame % 50 === 25)
      map.dispatchEvent(
        new WheelEvent("wheel", { deltaY: frame < 150 ? -100 : 100, clientX: 800, clientY: 400 }),
      );
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times.sort((a, b) => a - b);
}

const file = siteFile();
const plan = await cpuSeconds(`Reading and planning ${stations} sites with ${sectors} stations each`, () =>
  planSites(file, { sectors, scheme: "coloring", simulate: false }),
);
const files = await cpuSeconds("Writing the files", () => plan.write(folder));
console.log(`Peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);

const executablePath =
  process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const start = performance.now();
  await page.goto(pathToFileURL(files.at(-1)).href, { timeout: 0 });
  await page.waitForSelector('.leaflet-plan-pane[aria-busy="false"]', { state: "attached", timeout: 0 });
  console.log(`First whole picture: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const busySeconds = async () =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value;
  const layers = await page.locator("#layers button").allTextContents();
  for (const layer of layers.length > 0 ? layers : ["Cells"]) {
    if (layers.length > 0) await page.getByRole("button", { name: layer }).click();
    const before = await busySeconds();
    const times = await page.locator("#map").evaluate(frameTimes);
    const busy = (1000 * ((await busySeconds()) - before)) / times.length;
    console.log(
      `${layer}: ${busy.toFixed(1)} ms of CPU a frame. Between frames, with no GPU: median ${times[150].toFixed(1)} ms, 95th percentile ${times[285].toFixed(1)} ms`,
    );
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
