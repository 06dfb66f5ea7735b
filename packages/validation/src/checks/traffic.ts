// Queues whose delays are known exactly. Each file is a new user, picks are random, and no file is dropped.
import type { Topology } from "@chromacell/geometry";
import type { TrafficSummary } from "@chromacell/radio";
import { ergodicRate } from "@chromacell/theory";
import { mean, ratio } from "../estimate.ts";
import { stationsAround } from "../fixed-user.ts";
import type { Laboratory } from "../laboratory.ts";
import type { Check } from "../types.ts";
import { agrees, agreesInPairs } from "../verdict.ts";

const RADIO = { antennas: 3, usersPerSlot: 1, snrDb: 90 };
const EXPONENT = 4;
const REPLICATES = 20;
/** A file's mean time alone, in slots of 1 ms. The unused end of its last slot adds 0.5% to the load. */
const FILE_SLOTS = 100;

/** A busier queue remembers for longer, so it needs more files in a replicate. */
const LOADS = [
  { load: 0.3, files: 200 },
  { load: 0.7, files: 600 },
];

/** In 1 MHz, this is Mbit/s too. */
const rateAt = (serving: number, ...interferers: number[]): number =>
  ergodicRate({ ...RADIO, exponent: EXPONENT, serving, interferers, paired: false });

interface Queue {
  readonly name: string;
  readonly source: string;
  /** The stations' and the users' places along a line, in metres. */
  readonly stations: readonly number[];
  readonly users: readonly number[];
  readonly fileSizes: "fixed" | "exponential";
  /** The most that a station can carry, and the flow throughput at no load, in Mbit/s. */
  readonly capacity: number;
  readonly alone: number;
}

const alongLine = (places: readonly number[]): Float64Array =>
  Float64Array.from(places.flatMap((x) => [x, 0]));

function queueChecks(lab: Laboratory, queue: Queue, { load, files }: (typeof LOADS)[number]): Check[] {
  const { capacity, fileSizes } = queue;
  const topology: Topology = { ...stationsAround([400]), stations: alongLine(queue.stations) };
  const fileSeconds = FILE_SLOTS / 1000;
  const seconds = Math.round((files * fileSeconds) / load);
  const totals = lab
    .run(new Array(REPLICATES).fill(lab.plan(topology)), {
      scheme: "uncoordinated",
      drops: 1,
      users: { demand: { points: alongLine(queue.users) } },
      radio: { ...RADIO, pathLossExponent: EXPONENT, interference: "active" },
      traffic: {
        model: "ftp1",
        offeredMbps: load * capacity,
        fileMb: (fileSeconds * capacity) / 8,
        fileSizes,
        timeout: 1000,
        warmup: seconds / 12,
        seconds,
        bandwidthMhz: 1,
      },
    })
    .map(({ traffic }) => traffic as TrafficSummary);
  const name = `${queue.name} at a load of ${load}`;
  const flow = ratio(
    totals,
    ({ megabits }) => megabits,
    (total) => total.seconds,
  );
  const checks = [agrees(`${name}: flow throughput`, queue.source, queue.alone * (1 - load), flow)];
  if (queue.stations.length > 1) return checks;
  const busy = mean(totals, ({ busySeconds, stationSeconds }) => busySeconds / stationSeconds);
  return [
    ...checks,
    agrees(`${name}: utilisation`, queue.source, load, busy),
    agreesInPairs(
      `${name}: files in the network`,
      "Little's law",
      // The rate of arrivals times the mean delay is the sum of the delays over the time.
      totals.map((total) => total.seconds / seconds),
      totals.map(({ earlyOpenFiles, lateOpenFiles }) => (earlyOpenFiles + lateOpenFiles) / 2),
    ),
  ];
}

/** Checks traffic against queueing theory. */
export function trafficChecks(lab: Laboratory): Check[] {
  // One station is a processor-sharing queue for any law of sizes. Its capacity is the harmonic mean of its rates.
  const shared = 2 / (1 / rateAt(60) + 1 / rateAt(140));
  const queues: Queue[] = [
    {
      name: "one station",
      source: "processor sharing",
      stations: [0],
      users: [60, 140],
      fileSizes: "fixed",
      capacity: shared,
      alone: shared,
    },
    // Two like queues that slow each other (Fayolle and Iasnogorodski, 1979) have R(idle) · (1 − offered / R(busy)).
    {
      name: "two stations",
      source: "coupled processors",
      stations: [-100, 100],
      users: [-10, 10],
      fileSizes: "exponential",
      capacity: rateAt(90, 110),
      alone: rateAt(90),
    },
  ];
  return queues.flatMap((queue) => LOADS.flatMap((load) => queueChecks(lab, queue, load)));
}
