import type { CellGains } from "../src/gains/types.ts";
import { LOWEST_DB } from "../src/page/map-data.ts";
import { INK } from "../src/page/palette.ts";
import { clearGain, gainText, loadText, NOT_SIMULATED, signed } from "./cell-text.ts";
import { drawRegions } from "./draw-regions.ts";
import { drawLands, drawPartners, drawServers, inView } from "./draw-servers.ts";
import { bestServer, type Network, type Station } from "./network.ts";
import { Raster } from "./raster.ts";
import { colourOf, ERROR, GAIN, LOAD, rsrpScale, type Scale, SINR } from "./scales.ts";
import { type Context, drawDot, drawWedge, inBatches, nearestTo } from "./shapes.ts";
import type { View } from "./view.ts";

export interface Legend {
  /** What the colours show, with its unit. */
  readonly title: string;
  readonly scale: Scale;
  /** The colours that are outside the scale, with their meanings. */
  readonly others?: readonly (readonly [colour: string, meaning: string])[];
  /** Sentences for the panel. */
  readonly about: string;
}

export interface Layer {
  readonly name: string;
  /** The tints of the cells mean nothing, so they have none. */
  readonly legend?: Legend;
  /** `shown` is a pattern, or -1 for all. */
  draw(context: Context, view: View, shown: number): Generator<void>;
  /** The value at a spot of the screen, where the pointer picks `station`. */
  valueAt?(view: View, left: number, top: number, station?: Station): string | undefined;
}

const [UNCLEAR, BLANK] = ["#d5d8dd", "#ffffff"];

/** The wedges, and the lines of one pattern. Those of all patterns would hide the layer under them. */
function* drawAbove(
  context: Context,
  view: View,
  network: Network,
  shown: number,
  fillOf: (station: Station) => string,
): Generator<void> {
  if (shown >= 0) yield* drawPartners(context, view, network, shown);
  Object.assign(context, { strokeStyle: INK, lineWidth: 1 });
  yield* inBatches(inView(network, view), (station) => {
    // Wedges that crowd would hide the land too, so they shrink to specks and then fade.
    const share = network.rasters ? ((station.wedge?.radius ?? 0) * view.scale) / 4 : 1;
    context.fillStyle = share < 1 ? `rgb(0 0 0 / ${share})` : fillOf(station);
    if (share < 1) drawDot(context, view, station, 1.2);
    else drawWedge(context, view, station);
  });
}

function rasterLayer(
  network: Network,
  name: string,
  unit: string,
  raster: Raster,
  words: Pick<Legend, "title" | "about">,
): Layer {
  return {
    name,
    legend: { ...words, scale: raster.scale },
    *draw(context, view, shown) {
      yield* drawLands(context, view, network, () => BLANK, BLANK);
      yield* raster.paint(context, view);
      yield* drawAbove(context, view, network, shown, () => BLANK);
    },
    valueAt(view, left, top) {
      const [x, y] = view.at(left, top);
      const value = bestServer(network, x, y) && raster.at(x, y);
      return value === undefined ? undefined : `${signed(value)} ${unit}`;
    },
  };
}

function* rasterLayers(network: Network): Generator<Layer> {
  const { rasters, errors } = network;
  if (!rasters) return;
  const model = errors
    ? "The model is tuned to your measurements."
    : "The model knows no terrain, buildings or shadowing.";
  if (rasters.rsrp) {
    const rsrp = new Raster(rasters, rasters.rsrp, LOWEST_DB.rsrp, rsrpScale);
    yield rasterLayer(network, "RSRP", "dBm", rsrp, {
      title: "RSRP of the strongest cell (dBm)",
      about: `The mean power of one subcarrier, outdoors. ${model}`,
    });
  }
  const sinr = new Raster(rasters, rasters.sinr, LOWEST_DB.sinr, () => SINR);
  yield rasterLayer(network, "SINR", "dB", sinr, {
    title: "SINR at full load (dB)",
    about: `Of the strongest cell, outdoors, with no beams or coordination. ${model}`,
  });
}

function* cellLayers(network: Network): Generator<Layer> {
  const { stations } = network;
  if (!stations.some(({ cell }) => cell)) return;
  const blank = stations.every(({ cell }) => cell) ? [] : ([[BLANK, NOT_SIMULATED]] as const);
  const byCell = (
    fillOf: (cell: CellGains) => string,
    textOf: (cell?: CellGains) => string,
  ): Omit<Layer, "name"> => {
    const fill = ({ cell }: Station): string => (cell ? fillOf(cell) : BLANK);
    return {
      *draw(context, view, shown) {
        yield* drawLands(context, view, network, fill, `${INK}33`);
        yield* drawAbove(context, view, network, shown, fill);
      },
      valueAt: (_view, _left, _top, station) => station && textOf(station.cell),
    };
  };
  yield {
    name: "Load",
    legend: {
      title: "Load (% of slots)",
      scale: LOAD,
      others: blank,
      about: "The share of its slots in which a cell serves, with no coordination. Each ± is a 95% interval.",
    },
    ...byCell(({ utilization }) => colourOf(LOAD, 100 * utilization), loadText),
  };
  yield {
    name: "Gain",
    legend: {
      title: "Gain in file throughput (%)",
      scale: GAIN,
      others: [[UNCLEAR, "not clear"], ...blank],
      about:
        "What a cell's users gain over no coordination. It is not clear where its 95% interval includes no change. " +
        "One cell in twenty that gains nothing still looks clear. To settle more cells, plan with --set trials.replicates=40.",
    },
    ...byCell((cell) => {
      const gain = clearGain(cell);
      return gain === undefined ? UNCLEAR : colourOf(GAIN, gain);
    }, gainText),
  };
}

function* errorLayer(network: Network): Generator<Layer> {
  const places = network.errors?.map(([x, y, db]) => ({ x: x / 100, y: y / 100, db }));
  if (!places) return;
  yield {
    name: "Error",
    legend: {
      title: "Measured less predicted RSRP (dB)",
      scale: ERROR,
      about:
        "The mean over the cells heard at a place of the drive test, predicted without the readings next to it. " +
        "Blue is stronger than predicted.",
    },
    *draw(context, view, shown) {
      yield* drawLands(context, view, network, () => BLANK, `${INK}33`);
      const radius = Math.max(1.8, Math.min(6, 10 * view.scale));
      Object.assign(context, { strokeStyle: `${INK}33`, lineWidth: 0.5 });
      yield* inBatches(places, (place) => {
        context.fillStyle = colourOf(ERROR, place.db);
        drawDot(context, view, place, radius);
      });
      yield* drawAbove(context, view, network, shown, () => BLANK);
    },
    valueAt(view, left, top) {
      const [place, pixels] = nearestTo(places, left, top, ({ x, y }) => [view.left(x), view.top(y)]);
      return pixels < 12 ? `${signed(place.db, 1)} dB` : undefined;
    },
  };
}

/** The layers for which a plan has data. */
export function layersOf(network: Network): Layer[] {
  const draw = network.byServer ? drawServers : drawRegions;
  return [
    { name: "Cells", draw: (context, view, shown) => draw(context, view, network, shown) },
    ...rasterLayers(network),
    ...cellLayers(network),
    ...errorLayer(network),
  ];
}
