// Far masts that a user has in sight. Under TR 38.901 the chance of that falls only as 1 / d, and one such mast can be
// stronger than all the near ones, so no mean can stand for it. Those within a tile's sight range are drawn one by one,
// by thinning (Lewis and Shedler, 1979): candidates come at a rate that bounds the chance, and each is then kept with
// its own chance over that bound. So the work goes with the masts in sight, and not with all the far ones.
import { blocksOf, Floats, gather, Ints } from "../column";
import { all, log2Fast, log2OnePlus, sub } from "../math";
import { GOLDEN, mix, toUniform } from "../random";
import {
  LANE_DEPTH,
  LANE_KEY,
  LANE_X,
  LANE_Y,
  lanes,
  MAST_COUNT,
  MAST_X,
  MAST_Y,
  mastAt,
  wrappedLengths,
} from "./masts";
import { sightChance } from "./path-loss";

/**
 * A tile's far masts come in belts: those that became far at each cut of the tree above it. Belt b has `beltMasts` from
 * `firstBeltMast[b]` up to `firstBeltMast[b + 1]`, none nearer than `beltDistance[b]`. The next is `outerBelt[b]`, or -1.
 */
export let beltMasts = changetype<Ints>(0);
export let firstBeltMast = changetype<Ints>(0);
export let beltDistance = changetype<Floats>(0);
export let outerBelt = changetype<Ints>(0);

/** [tile] Its innermost belt, its centre, and its sight range. Beyond that, line of sight is part of the far mean. */
export let innerBelt = changetype<Ints>(0);
export let tileX = changetype<Floats>(0);
export let tileY = changetype<Floats>(0);
export let sightRange = changetype<Floats>(0);

/** The masts last drawn. They have at most `mostSighted` stations, which is 0 where none are drawn. */
export let sightedMasts = changetype<Ints>(0);
export let mostSighted: i32;

/**
 * Scratch space. [belt] The belts within range of the user at hand, the bound on its chance of sight in each, and
 * log2(1 − bound). [mast] While `sightedMasts` holds candidates, the number that each one's chance must exceed.
 */
export let beltsInRange = changetype<Ints>(0);
export let beltBounds = changetype<Floats>(0);
export let beltHazards = changetype<Floats>(0);
export let candidateDraws = changetype<Floats>(0);

/** Random words are drawn this many ahead. Each gives a uniform's log2 for a skip, and a uniform for a candidate. */
const AHEAD = 16;
const skipLogs = changetype<Floats>(memory.data(4 * AHEAD, 16));
const keepUniforms = changetype<Floats>(memory.data(4 * AHEAD, 16));

/** Draws the AHEAD words that follow `counter`, and returns the counter after them. */
function drawAhead(counter: u64): u64 {
  let b = 0;
  do {
    const early = i64x2(mix(counter + GOLDEN), mix(counter + 2 * GOLDEN));
    const late = i64x2(mix(counter + 3 * GOLDEN), mix(counter + 4 * GOLDEN));
    skipLogs.setBlock(b, log2Fast(toUniform(v128.shuffle<u32>(early, late, 0, 2, 4, 6))));
    keepUniforms.setBlock(b, toUniform(v128.shuffle<u32>(early, late, 1, 3, 5, 7)));
    counter += 4 * GOLDEN;
  } while (++b < AHEAD / 4);
  return counter;
}

/** Fills `beltsInRange`, `beltBounds` and `beltHazards`, and returns the number of those belts. */
function boundBelts(tile: i32): i32 {
  const range = sightRange[tile];
  let count = 0;
  for (let belt = innerBelt[tile]; belt >= 0; belt = outerBelt[belt]) {
    beltsInRange[count] = belt;
    count += i32(beltDistance[belt] < range);
  }
  for (let b = 0; b < blocksOf(count); b++) {
    const toWall = sub(gather(beltDistance, beltsInRange.from(4 * b)), lanes().block(LANE_DEPTH));
    const bound = f32x4.pmin(sightChance(toWall, true), all(0.9999));
    beltBounds.setBlock(b, bound);
    beltHazards.setBlock(b, log2OnePlus(f32x4.neg(bound)));
  }
  return count;
}

/** Fills `sightedMasts` and `candidateDraws` from this many of `beltsInRange`, and returns their number. */
function drawCandidates(belts: i32): i32 {
  const listed = beltMasts;
  const masts = sightedMasts;
  const draws = candidateDraws;
  let counter = mix(u64(changetype<Ints>(lanes())[4 * LANE_KEY]));
  let word = AHEAD - 1;
  let count = 0;
  for (let i = 0; i < belts; i++) {
    const bound = beltBounds[i];
    const hazard = beltHazards[i];
    const end = firstBeltMast[beltsInRange[i] + 1];
    for (let at = firstBeltMast[beltsInRange[i]]; ; at++) {
      if (++word === AHEAD) {
        counter = drawAhead(counter);
        word = 0;
      }
      // The masts skipped before the next candidate are geometric.
      const skipped = skipLogs[word] / hazard;
      if (!(skipped < f32(end - at))) break;
      at += i32(skipped);
      masts[count] = listed[at];
      draws[count++] = keepUniforms[word] * bound;
    }
  }
  return count;
}

/** A block of one field of the first four masts of `list`. */
function gatherMasts(list: Ints, field: i32): v128 {
  return f32x4(
    mastAt(list, 0)[field],
    mastAt(list, 1)[field],
    mastAt(list, 2)[field],
    mastAt(list, 3)[field],
  );
}

/** Leaves in `sightedMasts` those that are within the tile's range and in sight, and returns their number. */
function keepSighted(tile: i32, candidates: i32): i32 {
  const user = lanes();
  let kept = 0;
  for (let first = 0; first < candidates; first += 4) {
    const four = sightedMasts.from(first);
    const xs = gatherMasts(four, MAST_X);
    const ys = gatherMasts(four, MAST_Y);
    const fromTile = wrappedLengths(sub(tileX.splat(tile), xs), sub(tileY.splat(tile), ys));
    const fromUser = wrappedLengths(sub(user.block(LANE_X), xs), sub(user.block(LANE_Y), ys));
    const chance = sightChance(sub(fromUser, user.block(LANE_DEPTH)), false);
    const inSight = v128.and(
      f32x4.lt(fromTile, sightRange.splat(tile)),
      f32x4.lt(candidateDraws.from(first).block(0), chance),
    );
    // The lanes past the last candidate hold masts of an earlier user.
    const keeps = i32x4.bitmask(inSight) & ((1 << min(candidates - first, 4)) - 1);
    for (let lane = 0; lane < 4; lane++) {
      sightedMasts[kept] = four[lane];
      kept += (keeps >> lane) & 1;
    }
  }
  return kept;
}

/**
 * Fills `sightedMasts` with the far masts that a user has in sight, and returns their number. That user must fill all
 * four lanes. The masts depend only on its key.
 */
export function drawSightedMasts(tile: i32): i32 {
  const sighted = keepSighted(tile, drawCandidates(boundBelts(tile)));
  let room = mostSighted;
  for (let i = 0; i < sighted; i++) {
    room -= changetype<Ints>(mastAt(sightedMasts, i))[MAST_COUNT];
    if (room < 0) return i;
  }
  return sighted;
}
