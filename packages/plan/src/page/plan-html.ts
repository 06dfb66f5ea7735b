import { basename } from "node:path";
import { escapeHtml } from "@chromacell/text";
import { SCRIPT, STYLE } from "../../generated/assets.ts";
import type { SitePlan } from "../types.ts";
import { georeferenceOf, OPENSTREETMAP, originOfTiles } from "./georeference.ts";
import type { MapData } from "./map-data.ts";
import { centimetres, landsOnPage, modelLayers, regionRecords, stationRecords } from "./map-records.ts";
import { panelHtml } from "./panel-html.ts";

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

const CONTROLS = `<nav>
<form id="search" role="search"><input type="search" autocomplete="off" aria-label="Find a station" placeholder="Find a station by id or name">
<div id="matches" hidden><output></output><div></div></div></form>
<div id="layers" role="group" aria-label="Layers"></div>
</nav>`;

function mapHtml(tiles?: string): string {
  const host = escapeHtml(originOfTiles(tiles ?? "")?.replace(/^.*\/\//, "") ?? "");
  const button = `<button id="streets" aria-pressed="false" title="Show a street map. Its tiles come from ${host}, which learns the area that you look at.">Map</button>`;
  const credit =
    '<a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noopener">© OpenStreetMap contributors</a>';
  return `<main id="stage">
<div id="map" role="application" aria-label="Map of the stations and their partners. Arrow keys pan; plus and minus zoom."></div>
<div id="tools">
<button id="zoom-in" aria-label="Zoom in">+</button><button id="zoom-out" aria-label="Zoom out">−</button>
<button id="fit" aria-label="Show everything">All</button>${tiles ? button : ""}<button id="save" aria-label="Save the map as an image">PNG</button>
</div>
<p id="credit" hidden><span role="status"></span>${tiles === OPENSTREETMAP ? credit : `<a>Map: ${host}</a>`}</p>
<div id="legend" hidden></div><div id="tip" hidden></div>
<noscript>The map needs JavaScript. The same plan is in timetable.csv and regions.geojson.</noscript>
</main>
<section id="card" aria-label="The selected station" aria-live="polite" hidden></section>
<p id="about" class="hint" hidden></p>`;
}

/** With no "<" in it, no text can end the script element. */
const json = (value: unknown): string => JSON.stringify(value).replaceAll("<", "\\u003c");

/** A JSON array, an item at a time. */
function* jsonArray(items: Iterable<unknown>): Generator<string> {
  let separator = "";
  yield "[";
  for (const item of items) {
    yield separator + json(item);
    separator = ",\n";
  }
  yield "]";
}

/** One page that needs nothing but itself, until the reader asks for a street map. */
export function* planHtml(sitePlan: SitePlan): Generator<string> {
  const { sites, summary, regions, cells } = sitePlan;
  const reference = georeferenceOf(sites);
  const tiles = reference.origin && (sitePlan.tiles ?? OPENSTREETMAP);
  const lands = landsOnPage(sitePlan, reference);
  const { window } = sites.topology;
  const settings: Omit<MapData, "stations" | "regions"> = {
    servesAlone: summary.scheme !== "coloring",
    byServer: !regions,
    patterns: summary.patterns,
    window: [...window].flatMap((x, at) =>
      at % 2 ? [] : reference.toPage(x, window[at + 1]).map(centimetres),
    ),
    origin: reference.origin,
    tiles,
    cells,
    ...modelLayers(sitePlan, reference, lands),
  };
  const title = basename(sitePlan.file);
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}${tiles ? ` ${originOfTiles(tiles)}` : ""}">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)} · Chromacell plan</title>
<style>${STYLE}</style>
</head>
<body>
${CONTROLS}
${mapHtml(tiles)}
${panelHtml(title, sitePlan)}
<script id="data" type="application/json">${json(settings).slice(0, -1)},"stations":`;
  yield* jsonArray(stationRecords(sitePlan, reference, lands));
  yield ',"regions":';
  yield* jsonArray(regionRecords(sitePlan, reference));
  yield `}</script>\n<script>${SCRIPT}</script>\n</body>\n</html>\n`;
}
