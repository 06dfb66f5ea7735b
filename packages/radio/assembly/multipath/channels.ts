// The channels that the link engine asks for, from the links that the package channel keeps.
import { fillChannel, findLink, Links as KeptLinks, keepLink } from "../../../channel/assembly/links";
import { drawArrivals } from "../../../channel/assembly/rays";
import { exists, Floats, Ints } from "../../../kernel/assembly/column";
import { indexOf } from "../../../kernel/assembly/search";
import { LargeScale } from "../large-scale/large-scale";
import { DRAWN, IN_SIGHT, propagate } from "../large-scale/model";
import { firstPath } from "../large-scale/paths";
import { Rows, takeAlone } from "../large-scale/rows";
import { tileOf } from "../large-scale/tiles";
import { drawPath, rayModelOf } from "./mean-gains";

/** A user has an entry for a station that its tile does not list only if it has that in sight. */
function treatmentOf(rows: Rows, id: i32, station: i32): i32 {
  if (!exists(rows.model.sight)) return DRAWN;
  const tile = tileOf(rows.model.tiling, rows.tile[id]);
  return indexOf(tile.stations, 0, 4 * tile.blocks, station) < 4 * tile.blocks ? DRAWN : IN_SIGHT;
}

/** Draws the rays between a user and a station's mast, unless another of its sectors has just had them drawn. */
export function drawRays(scale: LargeScale, user: i32, station: i32): void {
  const rows = scale.rows;
  const model = rows.model;
  const scattering = model.scattering;
  const id = scale.ids[user];
  const key = rows.population.key[id];
  if (scattering.heldKey === key && scattering.heldMast === scattering.masts[station]) return;
  takeAlone(rows, id);
  propagate(model, scattering.masts.from(station), 1, treatmentOf(rows, id, station), 0);
  drawPath(scattering, model.paths, firstPath(model.paths), 0);
  drawArrivals(rayModelOf(scattering));
  scattering.heldKey = key;
  scattering.heldMast = scattering.masts[station];
}

/** Writes the channels of `count` pairs of a user and a station to `out`, each `floats` long. `kept` is an address. */
export function fillMultipath(
  scale: LargeScale,
  kept: usize,
  users: Ints,
  stations: Ints,
  count: i32,
  seconds: f64,
  floats: i32,
  out: Floats,
): void {
  const links = changetype<KeptLinks>(kept);
  for (let pair = 0; pair < count; pair++) {
    let link = findLink(links, users[pair], stations[pair]);
    if (link < 0) {
      drawRays(scale, users[pair], stations[pair]);
      link = keepLink(links, users[pair], stations[pair]);
    }
    fillChannel(links, link, seconds, out.from(pair * floats));
  }
}
