import { basename } from "node:path";
import { escapeHtml } from "@chromacell/text";
import { SCRIPT, STYLE } from "../../generated/assets.ts";
import { pairsOf } from "../pairs.ts";
import { regionOutline } from "../region-outline.ts";
import type { SitePlan } from "../types.ts";
import type { RegionRecord, StationRecord } from "./map-data.ts";
import { panelHtml } from "./panel-html.ts";

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

const MAP = `<main id="stage">
<canvas id="map" tabindex="0" role="img" aria-label="Map of the stations and their regions. Arrow keys pan; plus and minus zoom."></canvas>
<div id="tools">
<button id="zoom-in" aria-label="Zoom in">+</button><button id="zoom-out" aria-label="Zoom out">−</button>
<button id="fit" aria-label="Show everything">All</button><button id="save" aria-label="Save the map as an image">PNG</button>
</div>
<div id="card" role="status" hidden></div>
<noscript>The map needs JavaScript. The same plan is in pairs.csv and regions.geojson.</noscript>
</main>`;

const centimetres = (metres: number): number => Math.round(100 * metres);

function* stationRecords({ sites: { ids, names, lonLat, topology } }: SitePlan): Generator<StationRecord> {
  for (const [i, id] of ids.entries()) {
    const [x, y] = topology.stations.subarray(2 * i, 2 * i + 2);
    const place = lonLat ? `${lonLat[2 * i + 1].toFixed(5)}, ${lonLat[2 * i].toFixed(5)}` : "";
    yield [id, centimetres(x), centimetres(y), names && names[i] !== id ? names[i] : "", place];
  }
}

function* regionRecords({ plan }: SitePlan): Generator<RegionRecord> {
  for (const { a, b, patterns, status } of pairsOf(plan)) {
    const [x0, y0] = plan.topology.stations.subarray(2 * a, 2 * a + 2).map(centimetres);
    const rings = regionOutline(plan, a, b).map((ring) =>
      ring.flatMap(([x, y]) => [centimetres(x) - x0, centimetres(y) - y0]),
    );
    yield [a, b, status === "paired" ? [...patterns] : status, ...rings];
  }
}

/** A JSON array, an item at a time. With no "<" in it, no text can end the script element. */
function* jsonArray(items: Iterable<unknown>): Generator<string> {
  let separator = "";
  yield "[";
  for (const item of items) {
    yield separator + JSON.stringify(item).replaceAll("<", "\\u003c");
    separator = ",\n";
  }
  yield "]";
}

/** One page that needs nothing but itself. */
export function* planHtml(sitePlan: SitePlan): Generator<string> {
  const { plan, summary } = sitePlan;
  const title = basename(sitePlan.file);
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)} · Chromacell plan</title>
<style>${STYLE}</style>
</head>
<body>
${panelHtml(title, summary)}
${MAP}
<script id="data" type="application/json">{"balanced":${Boolean(plan.balanced)},"patterns":${summary.patterns},"window":`;
  yield* jsonArray(plan.topology.window.map(centimetres));
  yield ',"stations":';
  yield* jsonArray(stationRecords(sitePlan));
  yield ',"regions":';
  yield* jsonArray(regionRecords(sitePlan));
  yield `}</script>\n<script>${SCRIPT}</script>\n</body>\n</html>\n`;
}
