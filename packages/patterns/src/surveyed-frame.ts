// The frame of `balanced`. Each pattern takes, greedily, the clusters whose next slot adds the most to
// the users' sum of log rates, which is what the fair rule maximises (docs/schemes.md).
import { candidateClusters } from "./candidate-clusters.ts";
import { allowsCluster, forcedTurns, NO_RULES } from "./cluster-rules.ts";
import { writeRing } from "./clusters.ts";
import type { ClusterRules, Patterns, SurveyedUsers } from "./types.ts";

/** This rate, in bit/s/Hz, is added to both sides of a ratio, so that a user who gets nothing has a finite gain. */
const LEAST_RATE = 0.01;

/** A forced pair has one pattern in this many, as it would under `coloring`, or fewer if its stations have more such pairs. */
const FORCED_CYCLE = 4;

/** What one cluster does for the cell of one of its stations. A gain is the log of a user's rate over its rate alone. */
interface Offer {
  readonly station: number;
  /** The users who gain, from the greatest gain down. */
  readonly users: Int32Array;
  readonly gains: Float32Array;
  /** The mean gain of the others, who fill the slot once those have all had their time. It is at most 0. */
  readonly bystander: number;
}

interface Candidate {
  readonly cluster: readonly number[];
  readonly offers: readonly Offer[];
  worth: number;
}

function offerOf(
  survey: SurveyedUsers,
  cluster: readonly number[],
  station: number,
  alone: Float32Array,
): Offer {
  const cell = survey.cellOf(station);
  const rates = survey.expectedRates(station, cluster);
  const winners: { user: number; gain: number }[] = [];
  let [losses, losers] = [0, 0];
  for (let i = 0; i < cell.length; i++) {
    const gain = Math.log((rates[i] + LEAST_RATE) / (alone[i] + LEAST_RATE));
    if (gain > 0) winners.push({ user: cell[i], gain });
    else if (alone[i] > 0) [losses, losers] = [losses + gain, losers + 1];
  }
  winners.sort((a, b) => b.gain - a.gain);
  const offer = { users: new Int32Array(winners.length), gains: new Float32Array(winners.length) };
  for (const [i, { user, gain }] of winners.entries()) [offer.users[i], offer.gains[i]] = [user, gain];
  return { ...offer, station, bystander: losses / (losers || 1) };
}

/** Keeps count of the time that earlier patterns have given to each surveyed user. */
class TimeAccount {
  /** Per user, the share of its fair time that no slot has covered yet. */
  private readonly left: Float32Array;
  /** Per station, the users that one slot covers: a fair station gives its users about equal time. */
  private readonly perSlot: Float64Array;
  /** Per station, the most of one user's time that a slot covers, since a slot serves a user only once. */
  private readonly perUser: Float64Array;

  constructor(survey: SurveyedUsers, frame: number) {
    this.left = new Float32Array(survey.strongest.length / survey.ranks).fill(1);
    this.perSlot = new Float64Array(survey.stations).map(
      (_, station) => survey.cellOf(station).length / frame,
    );
    this.perUser = this.perSlot.map((_, station) => 1 / (frame * survey.shareServed(station)));
  }

  /** The summed gain of the best uncovered users that a slot has room for. With `grant`, the slot covers them. */
  serve({ station, users, gains, bystander }: Offer, grant: boolean): number {
    let room = this.perSlot[station];
    let worth = 0;
    for (let i = 0; i < users.length && room > 0; i++) {
      const time = Math.min(room, this.left[users[i]], this.perUser[station]);
      worth += time * gains[i];
      room -= time;
      if (grant) this.left[users[i]] -= time;
    }
    return worth + room * bystander;
  }
}

/** Builds `frame` patterns, whose clusters have at most `clusterSize` stations, and are wanted by `leastUsers` or more. */
export function surveyedFrame(
  survey: SurveyedUsers,
  clusterSize: number,
  frame: number,
  leastUsers = 1,
  rules: ClusterRules = NO_RULES,
): Patterns {
  const { stations } = survey;
  const alone = Array.from({ length: stations }, (_, station) =>
    survey.expectedRates(station, [station]).slice(),
  );
  const account = new TimeAccount(survey, frame);
  // Worth is per station, so that clusters of different sizes compete fairly for stations.
  const worthOf = (offers: readonly Offer[]): number =>
    offers.reduce((sum, offer) => sum + account.serve(offer, false), 0) / offers.length;

  const clusters = candidateClusters(survey, clusterSize, leastUsers).filter((cluster) =>
    allowsCluster(rules, cluster),
  );
  const candidateOf = (cluster: readonly number[]): Candidate => {
    const offers = cluster.map((station) => offerOf(survey, cluster, station, alone[station]));
    return { cluster, offers, worth: worthOf(offers) };
  };
  let candidates = clusters.flatMap((cluster) => [candidateOf(cluster)].filter(({ worth }) => worth > 0));
  const turns = forcedTurns(rules, stations).map((pairs) => pairs.map(candidateOf));
  const mates = new Int32Array(frame * stations).fill(-1);
  for (let start = 0; start < mates.length; start += stations) {
    const forced = turns[(start / stations) % Math.max(FORCED_CYCLE, turns.length)] ?? [];
    for (const { cluster, offers } of [...forced, ...candidates.sort((a, b) => b.worth - a.worth)]) {
      if (cluster.some((station) => mates[start + station] >= 0)) continue;
      writeRing(mates, start, cluster);
      for (const offer of offers) account.serve(offer, true);
    }
    // A cluster's worth only falls as users are covered, so one that is worth nothing can be dropped for good.
    for (const candidate of candidates) candidate.worth = worthOf(candidate.offers);
    candidates = candidates.filter(({ worth }) => worth > 0);
  }
  return { count: frame, mates };
}
