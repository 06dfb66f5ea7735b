// Far masts that a user has in sight. Under TR 38.901 the chance of that falls only as 1 / d, and one such mast can be
// stronger than all the near ones, so no mean can stand for it. Those within a tile's sight range are drawn one by one,
// by thinning (Lewis and Shedler, 1979): candidates come at a rate that bounds the chance, and each is then kept with
// its own chance over that bound. So the work goes with the masts in sight, and not with all the far ones.
import { blocksOf, exists, Floats, Ints } from "../../../kernel/assembly/column";
import { all, log2Fast, log2OnePlus, sub } from "../../../kernel/assembly/math";
import { scramble, toUniform } from "../../../kernel/assembly/random";
import { sightChance } from "./line-of-sight";
import { Mast } from "./masts";
import { recordAt, wrappedLengths } from "./network";
import { Paths } from "./paths";
import { Scenario } from "./scenario";
import { Belt, Tile } from "./tiles";

@unmanaged
export class FarSight {
  /** The most stations that one user can have in sight, in whole blocks. The furthest beyond that are left out. */
  most: i32;
  /** [mast] The candidates and then those in sight, and the number that each candidate's chance must exceed. */
  masts: Ints;
  thresholds: Floats;
  /** [belt in range] The belt, and its distance, which then gives way to the bound on its chance. log2(1 − bound). */
  belts: Ints;
  bounds: Floats;
  hazards: Floats;
  /** [DRAWN_AHEAD] log2 of a uniform for a skip, and a uniform for a candidate. */
  skipLogs: Floats;
  uniforms: Floats;
}

export const DRAWN_AHEAD = 16;

/** Draws a user's random numbers from the `first` on. They depend only on its key. */
function drawAhead(sight: FarSight, key: v128, first: i32): void {
  for (let b = 0; b < DRAWN_AHEAD / 4; b++) {
    const counter = i32x4.add(i32x4.splat(first + 4 * b), i32x4(1, 2, 3, 4));
    const bits = scramble(i32x4.add(key, scramble(counter)));
    sight.skipLogs.setBlock(b, log2Fast(toUniform(bits)));
    sight.uniforms.setBlock(b, toUniform(scramble(bits)));
  }
}

/** Lists a tile's belts within its sight range, bounds the user's chance in each, and returns their number. */
function boundBelts(sight: FarSight, scenario: Scenario, paths: Paths, tile: Tile): i32 {
  let count = 0;
  for (let belt = tile.belt; exists(belt); belt = belt.outer) {
    sight.belts[count] = changetype<i32>(belt);
    sight.bounds[count] = belt.distance;
    count += i32(belt.distance < tile.sightRange);
  }
  for (let b = 0; b < blocksOf(count); b++) {
    const chance = sightChance(
      scenario,
      sub(sight.bounds.block(b), paths.users.depth),
      paths.users.height,
      true,
    );
    const bound = f32x4.pmin(chance, all(0.9999));
    sight.bounds.setBlock(b, bound);
    sight.hazards.setBlock(b, log2OnePlus(f32x4.neg(bound)));
  }
  return count;
}

/** Draws the candidates of this many listed belts, and returns their number. */
function drawCandidates(sight: FarSight, key: v128, belts: i32): i32 {
  let drawn = 0;
  let count = 0;
  for (let i = 0; i < belts; i++) {
    const belt = recordAt<Belt>(sight.belts, i);
    for (let at = 0; ; at++) {
      const draw = drawn & (DRAWN_AHEAD - 1);
      if (draw === 0) drawAhead(sight, key, drawn);
      drawn++;
      // The number of masts skipped before the next candidate is geometric.
      const skipped = sight.skipLogs[draw] / sight.hazards[i];
      if (!(skipped < f32(belt.count - at))) break;
      at += i32(skipped);
      sight.masts[count] = belt.masts[at];
      sight.thresholds[count++] = sight.uniforms[draw] * sight.bounds[i];
    }
  }
  return count;
}

/** Keeps the candidates that are within the tile's range and in sight, and returns their number. */
function keepSighted(sight: FarSight, scenario: Scenario, paths: Paths, tile: Tile, candidates: i32): i32 {
  const masts = sight.masts;
  const user = paths.users;
  const last = candidates - 1;
  let kept = 0;
  for (let first = 0; first < candidates; first += 4) {
    const a = recordAt<Mast>(masts, first);
    const b = recordAt<Mast>(masts, min(first + 1, last));
    const c = recordAt<Mast>(masts, min(first + 2, last));
    const d = recordAt<Mast>(masts, min(first + 3, last));
    const x = f32x4(a.x, b.x, c.x, d.x);
    const y = f32x4(a.y, b.y, c.y, d.y);
    const fromTile = wrappedLengths(paths.network, sub(all(tile.x), x), sub(all(tile.y), y));
    const fromUser = wrappedLengths(paths.network, sub(user.x, x), sub(user.y, y));
    const chance = sightChance(scenario, sub(fromUser, user.depth), user.height, false);
    const isInRange = f32x4.lt(fromTile, all(tile.sightRange));
    const keeps = i32x4.bitmask(v128.and(isInRange, f32x4.lt(sight.thresholds.from(first).block(0), chance)));
    for (let lane = 0; lane < min(4, candidates - first); lane++) {
      masts[kept] = masts[first + lane];
      kept += (keeps >> lane) & 1;
    }
  }
  return kept;
}

/** Fills `sight.masts` for the one user that fills all lanes of `paths.users`, and returns their number. */
export function drawSightedMasts(sight: FarSight, scenario: Scenario, paths: Paths, tile: Tile): i32 {
  const candidates = drawCandidates(sight, paths.users.key, boundBelts(sight, scenario, paths, tile));
  const sighted = keepSighted(sight, scenario, paths, tile, candidates);
  for (let i = 0, room = sight.most; i < sighted; i++) {
    room -= recordAt<Mast>(sight.masts, i).stations;
    if (room < 0) return i;
  }
  return sighted;
}
