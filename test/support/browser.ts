import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, describe, it } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const MISSING = "no Chromium on PATH. Install it (apt-get install chromium), or set CHROMIUM to its path";

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.CHROMIUM ?? onPath.find(isExecutable);
}

export interface Visit {
  readonly page: Page;
  /** Console errors and uncaught exceptions so far. */
  readonly errors: string[];
  /** Every address asked for so far, but for the page itself and its own `data:` and `blob:` content. */
  readonly requests: string[];
}

export type Open = (file: string, screen?: BrowserContextOptions) => Promise<Visit>;

export const DESKTOP: BrowserContextOptions = { viewport: { width: 1280, height: 800 } };
export const PHONE: BrowserContextOptions = {
  viewport: { width: 390, height: 844 },
  deviceScaleFactor: 2,
  hasTouch: true,
  isMobile: true,
};

async function visit(browser: Browser, file: string, screen: BrowserContextOptions): Promise<Visit> {
  const page = await browser.newPage({ ...screen, offline: true });
  const address = pathToFileURL(file).href;
  const errors: string[] = [];
  const requests: string[] = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("request", (request) => {
    if (request.url() !== address && !/^(data|blob):/.test(request.url())) requests.push(request.url());
  });
  await page.goto(address);
  return { page, errors, requests };
}

/** A suite whose tests open files in one headless Chromium. Without one it is skipped, or fails under CI. */
export function describeInBrowser(title: string, tests: (open: Open) => void): void {
  const executablePath = findChromium();
  if (executablePath === undefined && process.env.CI === "true") {
    it(title, () => Promise.reject(new Error(`CI must run the browser tests, but there is ${MISSING}.`)));
    return;
  }
  if (executablePath === undefined) process.stderr.write(`\n*** SKIPPED "${title}": ${MISSING}. ***\n\n`);
  describe.skipIf(executablePath === undefined)(title, () => {
    let browser: Promise<Browser> | undefined;
    afterAll(async () => (await browser)?.close());
    tests(async (file, screen = DESKTOP) => {
      browser ??= chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
      return visit(await browser, file, screen);
    });
  });
}

/** Waits until a plan's map has stopped moving and is drawn. A zoom starts a frame after it is asked for. */
export async function mapAtRest(page: Page): Promise<void> {
  await page.evaluate(async () => {
    do for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    while (document.querySelector('[aria-busy="true"], .leaflet-zoom-anim, .leaflet-pan-anim'));
  });
}
