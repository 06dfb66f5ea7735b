import { conditionsOf } from "@chromacell/channel";
import { channelModel, type Propagation } from "@chromacell/propagation";
import { type Equipment, mastsOf, type RadioOptions } from "@chromacell/radio";
import type { Sites } from "@chromacell/sites";
import {
  BEARING_STEP,
  BEARINGS,
  bearingShares,
  depressionShares,
  scatteredShare,
} from "./antenna/departures.ts";
import type { VendorPattern } from "./antenna/parse-msi.ts";
import { columnPattern, type Pattern, patternOfCuts, RADIAN, toDb, turnedDown } from "./antenna/pattern.ts";
import { type Departures, SpreadPattern } from "./antenna/spread-pattern.ts";
import { indexOf } from "./nearest.ts";

/** What a model is made from. */
export interface Network {
  readonly sites: Sites;
  readonly radio: RadioOptions & { readonly propagation: Propagation };
  readonly patterns?: readonly (VendorPattern | undefined)[];
  readonly subcarrierKhz: number;
}

/** The way from a station to a place. */
export interface Link {
  /** The mean in dBm, over line of sight and shadowing. */
  rsrp: number;
  /** The natural logarithm of the metres along the ground. */
  logDistance: number;
  /** How many dB the antenna's gain is under its peak. */
  offPeak: number;
  /** The degrees from the antenna's azimuth, from 0 to 180. It is 0 for an omnidirectional one. */
  aside: number;
  /** The chance of line of sight. */
  sight: number;
  /** How many dB more it receives in sight than out of it. */
  sightDb: number;
}

/** What the links of one height share at one distance. The departures are those in sight, and out of it. */
interface Ring {
  readonly lossDb: number;
  readonly sight: number;
  /** How many dB less the loss is in sight. */
  readonly sightDb: number;
  readonly departures: readonly Departures[];
}

interface Antenna {
  readonly pattern: SpreadPattern;
  /** [ring][bearing] The mean gain in dBi, and then `sightDb`, for the rings that have been asked for. */
  readonly gains: Float32Array[];
  readonly rings: Ring[];
}

/** Ring i is exp(i · this) metres from the mast. */
const RING_STEP = 0.08;

/** LTE and NR fill about nine tenths of a carrier with subcarriers. */
const FILLED_KHZ_PER_MHZ = 900;

/** How many dB a whole carrier's power is over one subcarrier's. */
export const carrierOverSubcarrier = (bandwidthMhz: number, subcarrierKhz: number): number =>
  toDb((FILLED_KHZ_PER_MHZ * bandwidthMhz) / subcarrierKhz);

export const emptyLink = (): Link => ({
  rsrp: 0.5,
  logDistance: 0.5,
  offPeak: 0.5,
  aside: 0.5,
  sight: 0.5,
  sightDb: 0.5,
});

function cached<Value>(cache: Map<string, Value>, key: unknown, make: () => Value): Value {
  const text = JSON.stringify(key);
  const value = cache.get(text) ?? make();
  cache.set(text, value);
  return value;
}

/** RSRP outdoors, from a 3GPP scenario and the sheet alone: a subcarrier's power, plus the spread gain, less the loss. */
export class PowerModel {
  readonly equipment: readonly Equipment[];
  /** [station] The power of one subcarrier of its reference signal. */
  readonly referenceDbm: Float64Array;
  readonly carrierDb: number;
  private readonly places: Float64Array;
  private readonly index: ReturnType<typeof indexOf>;
  private readonly antennas: Antenna[] = [];
  private readonly shared = {
    patterns: new Map<string, SpreadPattern>(),
    antennas: new Map<string, Antenna>(),
    rings: new Map<string, Ring[]>(),
  };
  private readonly states;

  constructor(readonly network: Network) {
    const { sites, radio, subcarrierKhz } = network;
    const { model, carrierGhz, bandwidthMhz, transmitPowerDbm } = radio.propagation;
    this.equipment = mastsOf(sites.topology, radio)
      .flatMap(({ stations }) => stations)
      .sort((a, b) => a.station - b.station);
    this.carrierDb = carrierOverSubcarrier(bandwidthMhz, subcarrierKhz);
    const written = sites.referencePowerDbm?.filter(Number.isFinite).sort() ?? [];
    this.referenceDbm = Float64Array.from(this.equipment, ({ station, powerDb }) => {
      const ofCarrier = transmitPowerDbm + powerDb - this.carrierDb;
      const hasPower = Number.isFinite(sites.topology.deployment?.powerDbm?.[station]);
      const standIn = hasPower ? undefined : written[written.length >> 1];
      return [sites.referencePowerDbm?.[station], standIn].find(Number.isFinite) ?? ofCarrier;
    });
    this.places = sites.topology.stations;
    this.index = indexOf(this.places);
    const { los, nlos } = conditionsOf(model, carrierGhz);
    this.states = [los, nlos].map((condition) => ({
      condition,
      scattered: scatteredShare(condition),
      byBearing: bearingShares(condition),
    }));
  }

  /** The stations that are nearest to a place, in that order. */
  nearest(x: number, y: number, most: number): number[] {
    return this.index.neighbors(x, y, most);
  }

  /** Fills `out` by interpolation between two rings and two bearings, and returns it. */
  link(station: number, x: number, y: number, out: Link): Link {
    const dx = x - this.places[2 * station];
    const dy = y - this.places[2 * station + 1];
    const { azimuth, height } = this.equipment[station];
    const antenna = this.antennas[station] ?? this.antennaOf(station);
    out.logDistance = 0.5 * Math.log(Math.max(1, dx * dx + dy * dy));
    const turned = Number.isNaN(azimuth) ? 0 : (Math.atan2(dx, dy) / RADIAN - azimuth + 720) % 360;
    const ring = Math.floor(out.logDistance / RING_STEP);
    const outward = out.logDistance / RING_STEP - ring;
    const step = Math.floor(turned / BEARING_STEP);
    const onward = turned / BEARING_STEP - step;
    let [gain, loss, sight, sightDb] = [0, 0, 0, 0];
    for (let at = ring; at <= ring + 1; at++) {
      const weight = at === ring ? 1 - outward : outward;
      const gains = antenna.gains[at] ?? this.tabulate(antenna, height, at);
      gain += weight * (gains[step] + onward * (gains[(step + 1) % BEARINGS] - gains[step]));
      sightDb += weight * gains[BEARINGS + ((step + Math.round(onward)) % BEARINGS)];
      loss += weight * antenna.rings[at].lossDb;
      sight += weight * antenna.rings[at].sight;
    }
    out.rsrp = this.referenceDbm[station] + gain - loss;
    out.offPeak = antenna.pattern.peakDbi - gain;
    out.aside = Math.min(turned, 360 - turned);
    out.sight = sight;
    out.sightDb = sightDb;
    return out;
  }

  /** A station's pattern as it is mounted, with all that decides it. */
  private patternOf(station: number): [key: unknown, pattern: Pattern] {
    const { sites, radio, patterns } = this.network;
    const { azimuth, gainDbi, beamwidth, tilt, mechanicalTilt } = this.equipment[station];
    const { elements } = radio.sectorAntenna;
    const vendor = patterns?.[station];
    const isOmni = Number.isNaN(azimuth);
    if (vendor) {
      const peak = vendor.gainDbi ?? gainDbi + (isOmni ? 0 : toDb(elements));
      const steer = (sites.topology.deployment?.tilt?.[station] ?? Number.NaN) - vendor.tilt || 0;
      return [
        [vendor.file, peak, steer, mechanicalTilt],
        turnedDown(patternOfCuts(vendor, peak, steer), mechanicalTilt),
      ];
    }
    if (isOmni) return [gainDbi, () => gainDbi];
    const upright = columnPattern(gainDbi, elements, beamwidth, tilt);
    return [[gainDbi, beamwidth, tilt, mechanicalTilt], turnedDown(upright, mechanicalTilt)];
  }

  private antennaOf(station: number): Antenna {
    const { patterns, antennas, rings } = this.shared;
    const { height } = this.equipment[station];
    const [key, pattern] = this.patternOf(station);
    this.antennas[station] = cached(antennas, [key, height], () => ({
      pattern: cached(patterns, key, () => new SpreadPattern(pattern)),
      rings: cached(rings, height, () => []),
      gains: [],
    }));
    return this.antennas[station];
  }

  private ringAt(stationHeight: number, distance: number): Ring {
    const { propagation } = this.network.radio;
    const { userHeight } = propagation;
    const { pathLoss, losProbability } = channelModel({ ...propagation, stationHeight });
    const sight = losProbability(distance);
    return {
      lossDb: sight * pathLoss(distance, true) + (1 - sight) * pathLoss(distance, false),
      sight,
      sightDb: pathLoss(distance, false) - pathLoss(distance, true),
      departures: this.states.map(({ condition, ...state }) => ({
        ...state,
        depression: Math.atan2(stationHeight - userHeight, distance) / RADIAN,
        byDepression: depressionShares(condition, distance, stationHeight, userHeight),
      })),
    };
  }

  private tabulate({ pattern, rings, gains }: Antenna, height: number, ring: number): Float32Array {
    rings[ring] ??= this.ringAt(height, Math.exp(ring * RING_STEP));
    const { sight, sightDb, departures } = rings[ring];
    const [inSight, blocked] = departures.map((each) => pattern.around(each));
    gains[ring] = new Float32Array(2 * BEARINGS);
    gains[ring].set(inSight.map((dbi, step) => sight * dbi + (1 - sight) * blocked[step]));
    gains[ring].set(
      inSight.map((dbi, step) => sightDb + dbi - blocked[step]),
      BEARINGS,
    );
    return gains[ring];
  }
}
