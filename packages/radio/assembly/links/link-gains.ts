import { Allocation, sparersOf } from "../allocation/allocation";
import { entryOf, Gains } from "../large-scale/gains";
import { fillGains, fillSlotGains, LargeScale, weighFarGain } from "../large-scale/large-scale";
import { Links } from "./links";

/** Fills `gains` for a link. A sparer can lie among the far stations of the power law's tree, which then gives way. */
export function fillLinkGains(
  scale: LargeScale,
  allocation: Allocation,
  links: Links,
  link: i32,
  gains: Gains,
): void {
  const pick = links.pick[link];
  fillSlotGains(scale, links.user[link], links.x[link], links.y[link], links.station[link], gains);
  for (let i = 0; gains.isListed && i < allocation.sparerCount[pick]; i++) {
    if (entryOf(gains, sparersOf(allocation, pick)[i]) >= 0) continue;
    fillGains(scale, links.user[link], links.x[link], links.y[link], links.station[link], gains);
    weighFarGain(scale, gains);
    return;
  }
}
