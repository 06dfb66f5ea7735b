import type { Setup } from "@chromacell/campaign";
import { deploymentOf } from "@chromacell/geometry";
import { SLOT_MS } from "@chromacell/radio";
import { count, plural } from "@chromacell/text";
import { type Pair, pairsOf } from "../pairs.ts";
import type { SitePlan } from "../types.ts";
import { sumOf } from "./study.ts";

/** A channel's coefficient is sent as two bytes. */
const BITS_PER_COEFFICIENT = 16;

/** The links that `user-centric` needs are counted as those of this share of the users. */
const COVERED = 0.95;

/** The weights of the links between sites that these pairs need. */
function linksOf({ sites }: SitePlan, pairs: readonly Pair[]): number[] {
  const { site } = deploymentOf(sites.topology);
  const links = new Map<string, number>();
  for (const { a, b, area } of pairs.filter(({ a, b }) => site[a] !== site[b])) {
    const key = [site[a], site[b]].sort().join();
    links.set(key, (links.get(key) ?? 0) + area);
  }
  return [...links.values()];
}

/** For each scheme, a sentence on what must pass between sites for it to work as simulated. */
export function backhaulOf(
  sitePlan: SitePlan,
  { radio, users }: Setup,
  schemes: readonly string[],
): Record<string, string> {
  const { usersPerSlot, antennas, multipath, slotMs = SLOT_MS, transmission } = radio;
  const coefficients = usersPerSlot * antennas * users.antennas * (multipath?.subbands ?? 1);
  const mbps = Number(((coefficients * BITS_PER_COEFFICIENT) / slotMs / 1000).toPrecision(1));
  const joint = transmission === "joint" ? ", with the users' data and carriers locked in phase" : "";
  const exchange = `within a slot of ${slotMs} ms: up to ${mbps} Mbit/s for each pair of cells${joint}`;

  const pairs = [...pairsOf(sitePlan)];
  const planned = linksOf(
    sitePlan,
    pairs.filter(({ status }) => status === "paired"),
  ).length;
  const lightestFirst = linksOf(sitePlan, pairs).sort((a, b) => a - b);
  let spare = (1 - COVERED) * sumOf(pairs.map(({ area }) => area));
  let wanted = 0;
  for (const weight of lightestFirst) {
    spare -= weight;
    if (spare < 0) wanted++;
  }

  const sentenceOf = (scheme: string): string => {
    const isOwn = scheme === sitePlan.summary.scheme;
    if (scheme === "cosited" || (isOwn && planned === 0))
      return "needs no link between sites, only one baseband unit for a site's sectors.";
    if (scheme === "user-centric")
      return `needs links between all neighbouring sites, about ${count(wanted)} here. Requests, grants and users' channels cross them ${exchange}.`;
    return `needs a common slot clock and ${isOwn ? plural(planned, "fixed link") : "fixed links"} between sites. Partners tell each other whom they serve, and those users' channels, ${exchange}.`;
  };
  return Object.fromEntries(schemes.map((scheme) => [scheme, `${scheme} ${sentenceOf(scheme)}`]));
}
