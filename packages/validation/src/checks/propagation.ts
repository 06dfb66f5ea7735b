import { type ChannelModel, channelModel, PROPAGATION_DEFAULTS } from "@chromacell/propagation";
import { ergodicRate } from "@chromacell/theory";
import { total } from "../estimate.ts";
import { linkRate, simulateLink } from "../fixed-user.ts";
import type { Laboratory } from "../laboratory.ts";
import type { Check } from "../types.ts";
import { agrees } from "../verdict.ts";

/** Nodes of the shadowing's normal law, out to 4.5 deviations. */
const STEP = 0.2;
const NODES = Array.from({ length: 46 }, (_, i) => STEP * i - 4.5);

/** Distances to two stations, at which line of sight, noise and the other station all matter. */
const CASES = [
  { model: "uma", distances: [150, 250] },
  { model: "umi", distances: [80, 130] },
  { model: "rma", distances: [1200, 1800] },
] as const;

/** The law of a link's loss in dB, over line of sight and shadowing. */
function losses(channel: ChannelModel, distance: number): { loss: number; chance: number }[] {
  const inSight = channel.losProbability(distance);
  return [true, false].flatMap((los) =>
    NODES.map((z) => ({
      loss: channel.pathLoss(distance, los) + z * channel.shadowing(distance, los),
      chance: ((los ? inSight : 1 - inSight) * STEP * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI),
    })),
  );
}

/** Theorem 3 with the stronger station serving. At exponent 10, a loss of x dB is a distance of 10^(x/100). */
function rateBetween({ snrDb }: ChannelModel, ...twoLosses: number[]): number {
  const [serving, other] = twoLosses.map((loss) => 10 ** (loss / 100)).sort((a, b) => a - b);
  return ergodicRate({
    serving,
    interferers: [other],
    snrDb,
    antennas: 3,
    usersPerSlot: 1,
    exponent: 10,
    paired: false,
  });
}

/** A user between two stations of TR 38.901: line of sight, shadowing, association and noise together. */
export function propagationChecks(lab: Laboratory): Check[] {
  return CASES.map(({ model, distances: [near, far] }) => {
    const propagation = { ...PROPAGATION_DEFAULTS[model], transmitPowerDbm: 30 };
    const channel = channelModel(propagation);
    const others = losses(channel, far);
    const expected = total(
      losses(channel, near).flatMap((a) =>
        others.map((b) => a.chance * b.chance * rateBetween(channel, a.loss, b.loss)),
      ),
    );
    const link = {
      serving: near,
      interferers: [far],
      antennas: 3,
      usersPerSlot: 1,
      exponent: 4,
      paired: false,
    };
    const outcomes = simulateLink(lab, link, { scheme: "uncoordinated", radio: { propagation } });
    return agrees(`${model}, two stations: mean rate`, "TR 38.901, Theorem 3", expected, linkRate(outcomes));
  });
}
