import { StationIndex } from "@chromacell/geometry";
import { channelModel, type Propagation } from "@chromacell/propagation";
import type { Row } from "@chromacell/store";
import { ergodicRate } from "@chromacell/theory";
import { type Point, pointsOf } from "./map-view.ts";
import type { Scene } from "./scene.ts";

/** Stations past this many from the map's centre count as noise, at the power that reaches the centre. */
const NEAR_STATIONS = 800;

/** So does an interferer this much weaker than the strongest, as its fading no longer shows. */
const FAINT = 3e-3;

/** Theorem 3 takes a power law, so a gain goes to it as the distance that has this gain at this exponent. */
const EXPONENT = 4;

interface Channel {
  readonly snrDb: number;
  gain(distance: number): number;
}

function channelOf(point: Row): Channel {
  if (point.carrier_ghz === null) {
    const exponent = Number(point.path_loss_exponent);
    return {
      snrDb: Number(point.snr_db ?? Infinity),
      gain: (distance) => Math.max(distance, 1) ** -exponent,
    };
  }
  const { snrDb, losProbability, pathLoss } = channelModel({
    model: point.propagation as Propagation["model"],
    carrierGhz: Number(point.carrier_ghz),
    bandwidthMhz: Number(point.bandwidth_mhz),
    transmitPowerDbm: Number(point.transmit_power_dbm),
    noiseFigureDb: Number(point.noise_figure_db),
    stationHeight: Number(point.station_height),
    userHeight: Number(point.user_height),
  });
  const meanLoss = (distance: number, los: number): number =>
    los * pathLoss(distance, true) + (1 - los) * pathLoss(distance, false);
  return { snrDb, gain: (distance) => 10 ** (-meanLoss(distance, losProbability(distance)) / 10) };
}

/** The mean rate of a link whose interferers have these gains, over `noise` and all relative to the serving gain. */
function linkRate(point: Row, paired: boolean, gains: readonly number[], noise: number): number {
  const floor = Math.max(1e-30, FAINT * Math.max(...gains));
  const rest = gains.reduce((sum, gain) => (gain < floor ? sum + gain : sum), noise);
  return ergodicRate({
    antennas: Number(point.antennas),
    usersPerSlot: Number(point.users_per_slot),
    paired,
    exponent: EXPONENT,
    serving: 1,
    interferers: gains.filter((gain) => gain >= floor).map((gain) => gain ** (-1 / EXPONENT)),
    snrDb: rest === 0 ? Infinity : Math.max(-300, Math.min(300, -10 * Math.log10(rest))),
  });
}

export interface PlaceRates {
  /** False where no station reaches. */
  readonly isReached: boolean;
  /** False where `coloring` leaves the place out; its rate is then the one that it would have. */
  readonly isServed: boolean;
  /** NaN where the antennas are too few for a pair. */
  readonly coloring: number;
  readonly uncoordinated: number;
}

/** Theorem 3's mean rate in a slot, in bit/s/Hz, for a user at any place in view. */
export function ratesByPlace({ plan, view, patternOf }: Scene, point: Row): (place: Point) => PlaceRates {
  const { topology, coloring } = plan;
  const sites = pointsOf(topology.stations);
  const [width, height] = topology.wrapAround ? topology.window.subarray(4, 6) : [0, 0];
  const gap = (offset: number, side: number): number =>
    side ? offset - side * Math.round(offset / side) : offset;
  const distance = (station: number, [x, y]: Point): number =>
    Math.sqrt(gap(sites[station][0] - x, width) ** 2 + gap(sites[station][1] - y, height) ** 2);
  const { gain, snrDb } = channelOf(point);
  const radiates = (station: number, pattern: number): boolean =>
    pattern < 0 || point.interference === "all" || coloring.mates[pattern * sites.length + station] >= 0;

  const centre: Point = [(view.x[0] + view.x[1]) / 2, (view.y[0] + view.y[1]) / 2];
  const ranges = sites.map((_, station) => distance(station, centre));
  const byRange = [...sites.keys()].sort((a, b) => ranges[a] - ranges[b]);
  const [near, far] = [byRange.slice(0, NEAR_STATIONS), byRange.slice(NEAR_STATIONS)];
  // Entry 0 is for a slot in which all radiate, and the patterns follow.
  const backgrounds = Array.from({ length: coloring.count + 1 }, (_, entry) =>
    far.reduce(
      (sum, station) => (radiates(station, entry - 1) ? sum + gain(ranges[station]) : sum),
      10 ** (-snrDb / 10),
    ),
  );
  const index = new StationIndex(topology);
  const canPair = 2 * Number(point.users_per_slot) <= Number(point.antennas);

  return (place) => {
    index.find(...place);
    const { nearest, second } = index;
    const range = Math.sqrt(index.nearestSquared);
    const serving = gain(range);
    const gains = near.map((station) => gain(distance(station, place)) / serving);
    const rate = (partner: number, pattern: number): number => {
      const heard = gains.filter(
        (_, i) => near[i] !== nearest && near[i] !== partner && radiates(near[i], pattern),
      );
      return linkRate(point, partner >= 0, heard, backgrounds[pattern + 1] / serving);
    };
    const pattern = patternOf(nearest, second);
    return {
      isReached: range <= (topology.maxRange ?? Infinity),
      isServed: pattern >= 0,
      coloring: canPair && second >= 0 ? rate(second, pattern) : Number.NaN,
      uncoordinated: rate(-1, -1),
    };
  };
}
