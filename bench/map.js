// node bench/map.js [SITES] [SECTORS]: times `chromacell plan` on scattered sites, then the map's frames during a drag and a zoom.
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

/** In the page: a pan and a zoom on every frame, and the milliseconds between frames. */
async function frameTimes(map) {
  const times = [];
  let last = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < 300; frame++) {
    map.dispatchEvent(new KeyboardEvent("keydown", { key: frame % 4 < 2 ? "ArrowLeft" : "ArrowRight" }));
    map.dispatchEvent(new WheelEvent("wheel", { deltaY: frame < 150 ? -5 : 5, clientX: 800, clientY: 400 }));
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
  const map = await page.waitForSelector('#map[aria-busy="false"]', { timeout: 0 });
  console.log(`First whole picture: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const times = await map.evaluate(frameTimes);
  const { metrics } = await session.send("Performance.getMetrics");
  const busy = metrics.find(({ name }) => name === "TaskDuration").value;
  console.log(`The page's CPU time per frame: ${((1000 * busy) / times.length).toFixed(1)} ms`);
  console.log(
    `Between frames, with no GPU: median ${times[150].toFixed(1)} ms, 95th percentile ${times[285].toFixed(1)} ms`,
  );
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
