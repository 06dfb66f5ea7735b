// Makes links of an allocation's picks. A link that is not measured is needed only where its rate steers later slots.
import { Allocation } from "../allocation/allocation";
import { IS_MEASURED, isMeasured } from "../users/measuring";
import { flagEdges, halfOf, mayBeMeasured, positionOf, Users } from "../users/users";
import { Links } from "./links";

/** Writes a pick at the place `link`, and returns the next place, which is the same if the link is not needed. */
function keep(links: Links, allocation: Allocation, link: i32, pick: i32, flags: u8, all: bool): i32 {
  links.pick[link] = pick;
  links.user[link] = allocation.user[pick];
  links.station[link] = allocation.station[pick];
  links.flags[link] = flags;
  return link + ((flags & IS_MEASURED) | i32(all));
}

function listPlaced(links: Links, allocation: Allocation, users: Users, all: bool): void {
  let count = 0;
  for (let pick = 0; pick < allocation.picks; pick++) {
    const user = allocation.user[pick];
    links.x[count] = users.x[user];
    links.y[count] = users.y[user];
    count = keep(links, allocation, count, pick, users.flags[user], all);
  }
  links.count = count;
}

/** Gives uniform users their positions as they are served. Short loops are quicker than one long chain of arithmetic. */
function placeAndList(links: Links, allocation: Allocation, users: Users, all: bool): void {
  // Users of a half-region that lies in the margin need no position. Until the last loop, `second` holds that region.
  const halves = links.second;
  const xs = links.x;
  const ys = links.y;
  let likely = 0;
  for (let pick = 0, end = allocation.picks; pick < end; pick++) {
    const half = halfOf(users, allocation.user[pick], allocation.station[pick]);
    links.pick[likely] = pick;
    halves[likely] = half;
    likely += mayBeMeasured(users, half) | i32(all);
  }
  for (let i = 0; i < likely; i++) {
    const point = positionOf(users, allocation.user[links.pick[i]], halves[i]);
    xs[i] = f64x2.extract_lane(point, 0);
    ys[i] = f64x2.extract_lane(point, 1);
  }
  let count = 0;
  for (let i = 0; i < likely; i++) {
    const x = xs[i];
    const y = ys[i];
    xs[count] = x;
    ys[count] = y;
    links.second[count] = users.halfSecond[halves[i]];
    count = keep(
      links,
      allocation,
      count,
      links.pick[i],
      u8(isMeasured(users.measuring, x, y)) * IS_MEASURED,
      all,
    );
  }
  links.count = count;
  flagEdges(users.measuring, count, xs, ys, links.station, links.second, links.flags);
}

/** Lists the picks whose users are measured, or `all`. */
export function listLinks(links: Links, allocation: Allocation, users: Users, all: bool): void {
  if (users.arePlaced) listPlaced(links, allocation, users, all);
  else placeAndList(links, allocation, users, all);
}
