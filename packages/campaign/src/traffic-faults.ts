import {
  filesPerSecond,
  longestSeconds,
  type RadioOptions,
  slotSecondsOf,
  type TrafficSetup,
} from "@chromacell/radio";
import { count, duration } from "@chromacell/text";
import type { PointFault } from "./faults.ts";
import { LIMITS } from "./limits.ts";
import type { Setup } from "./types.ts";

const LOAD = ["traffic.offeredMbps", "traffic.utilization"];
const TIMES = ["traffic.seconds", "traffic.warmup", "traffic.timeout", "radio.slotMs"];

/** In bit/s/Hz. No station sends a tenth of this, so even a load that is meant to saturate stays below it. */
const ABSURD_LOAD = 500;
/** The rate at a SINR of 60 dB stands for the most that Shannon's gives. */
const PEAK_RATE = 20;
/** With fewer files in a drop, a replicate often has none to measure. */
const FEWEST_FILES = 3;

const rounded = (value: number): number => Number(value.toPrecision(3));

/** The most that one user can get, in bit/s/Hz. */
function peakRate({ rate, layers }: RadioOptions): number {
  const stream =
    typeof rate === "object" ? rate[rate.length - 1][1] : rate === "attenuated" ? 4.4 : PEAK_RATE;
  return stream * layers;
}

/** What a value that is far too large would be, had it been given in a smaller unit. */
const ifMeantIn = (
  value: number,
  units: readonly [thousandth: string, millionth: string],
  most: number,
): string =>
  value / 1e3 < most
    ? `For ${count(value)} ${units[0]}, write ${value / 1e3}.`
    : `For ${count(value)} ${units[1]}, write ${value / 1e6}.`;

/** The one slip of a unit that would explain the rest, if there is any. */
function unitFault({ radio }: Setup, traffic: TrafficSetup): PointFault | undefined {
  const { offeredMbps = 0, fileMb, timeout, seconds, bandwidthMhz } = traffic;
  const slot = slotSecondsOf(radio);
  if (!(bandwidthMhz >= 0.01 && bandwidthMhz <= 2000)) {
    const message = `must be from 0.01 to 2,000 MHz, but is ${bandwidthMhz}.`;
    return { rule: "bandwidthMhz", keys: ["radio.bandwidthMhz"], message };
  }
  if (offeredMbps > ABSURD_LOAD * bandwidthMhz) {
    const mend = ifMeantIn(offeredMbps, ["kbit/s", "bit/s"], 25 * bandwidthMhz);
    const message = `the load is in Mbit/s for each station, and ${count(offeredMbps)} is far beyond what ${bandwidthMhz} MHz can carry. ${mend}`;
    return { rule: "load", keys: ["traffic.offeredMbps", "radio.bandwidthMhz"], message };
  }
  if (Math.min(timeout, seconds) < slot) {
    const key = timeout < slot ? "traffic.timeout" : "traffic.seconds";
    const message = `${key} is in seconds, and ${Math.min(timeout, seconds)} is less than one slot of ${radio.slotMs} ms. Raise it.`;
    return { rule: "brief time", keys: [key, "radio.slotMs"], message };
  }
  const largest = (peakRate(radio) * bandwidthMhz * timeout) / 8;
  if (fileMb > largest) {
    const unit = fileMb >= 100 ? ` ${ifMeantIn(fileMb, ["kB", "bytes"], 100)}` : "";
    const message = `no file of ${fileMb} million bytes can ever finish: at the highest rate, ${bandwidthMhz} MHz carries ${rounded(largest)} within the timeout of ${timeout} s. Lower traffic.fileMb, or raise traffic.timeout.${unit}`;
    return { rule: "large file", keys: ["traffic.fileMb", "traffic.timeout", "radio.bandwidthMhz"], message };
  }
  return undefined;
}

function sizeFault({ radio }: Setup, traffic: TrafficSetup, stations: number): PointFault | undefined {
  const slots = longestSeconds(traffic) / slotSecondsOf(radio);
  const hasBeams = radio.fading !== "gamma";
  const heard = hasBeams || radio.farField === "exact" ? stations : Math.min(stations, 300);
  const mostSlots = Math.min(
    LIMITS.slots,
    LIMITS.pathsPerDrop / (stations * heard * (hasBeams ? radio.antennas : 1)),
  );
  if (slots > mostSlots) {
    const message = `a drop's warm-up, measured time and timeout are ${duration(longestSeconds(traffic))}, or ${count(slots)} slots, which could take days to simulate. The limit on this network is ${count(mostSlots)}. The times are in seconds: shorten them, and raise trials.replicates for more files.`;
    const longest =
      traffic.seconds >= Math.max(traffic.warmup, traffic.timeout)
        ? 0
        : traffic.warmup > traffic.timeout
          ? 1
          : 2;
    return { rule: "long drop", keys: [TIMES[longest], ...TIMES, ...LOAD], message };
  }
  const perSecond = filesPerSecond(traffic, stations);
  const waiting = perSecond * traffic.timeout;
  if (waiting > LIMITS.waitingFiles) {
    const message = `${count(waiting)} files would arrive within one timeout, and up to ${count(LIMITS.waitingFiles)} can wait. traffic.fileMb is in millions of bytes: raise it, or lower the load or traffic.timeout.`;
    return { rule: "many files", keys: ["traffic.fileMb", "traffic.timeout", ...LOAD], message };
  }
  if (perSecond * traffic.seconds >= FEWEST_FILES) return undefined;
  const message = `a drop measures only about ${rounded(perSecond * traffic.seconds)} files. Raise traffic.seconds, or the load, which is in Mbit/s for each station.`;
  return { rule: "few files", keys: [...LOAD, "traffic.seconds"], message, isWarning: true };
}

/** The checks of a point with traffic. */
export function* trafficFaults(setup: Setup, stations: number): Generator<PointFault> {
  const { traffic, radio, layout, slots } = setup;
  if (!traffic) return;
  if (traffic.offeredMbps !== undefined && traffic.utilization !== undefined) {
    const message = "traffic.offeredMbps and traffic.utilization both set the load. Keep one of the two.";
    yield { rule: "two loads", keys: LOAD, message };
  }
  if (slots !== undefined) {
    const message =
      "under traffic, traffic.warmup and traffic.seconds say how long a drop lasts. Remove trials.slots.";
    yield { rule: "slots", keys: ["trials.slots", ...LOAD], message };
  }
  const hasPlane = "beyond" in layout && layout.beyond === "plane";
  if (radio.snrDb === Infinity && radio.rate === "shannon" && radio.interference === "active" && !hasPlane) {
    const message =
      "under traffic a station is at times alone on the air, and with no noise it then has no finite rate. Give a finite radio.snrDb, such as 100, or set radio.rate: attenuated.";
    yield { rule: "unbounded", keys: ["radio.snrDb", "radio.rate", ...LOAD], message };
  }
  if (radio.interference !== "active") {
    const message = `with radio.interference: ${radio.interference}, stations with no data radiate too, so a low load brings no less interference. Remove the key for silent ones.`;
    yield { rule: "idle radiate", keys: ["radio.interference", ...LOAD], message, isWarning: true };
  }
  const fault = unitFault(setup, traffic) ?? sizeFault(setup, traffic, stations);
  if (fault) yield fault;
}
