// How many users fall in each half-region: an exact multinomial draw whose cost hardly grows with the users.
// Independent Poisson counts are multinomial given their total, so draw a little too few, and add the rest singly.
import { Doubles, Ints } from "../column";
import { drawFromLaw, tabulateLaw } from "./inversion";
import { firstUser, halfCount, halfRegions } from "./users";

/** Each half-region's guide has 2^this entries. */
export const GUIDE_BITS = 5;

/** Inversion tables: the last 31-bit word that gives each entry, and guides to where a search starts. */
export let countTables = changetype<Ints>(0);
export let countGuides = changetype<Ints>(0);
/** Per half-region: where its table starts, and what to add to an entry to get the count that it stands for. */
export let firstEntry = changetype<Ints>(0);
export let countLessEntry = changetype<Ints>(0);
/** The law that picks a half-region by its area. */
export let areaTable = changetype<Ints>(0);
export let areaGuide = changetype<Ints>(0);
export let areaGuideBits: i32;
export let halfArea = changetype<Doubles>(0);
/** Scratch space for the running sums of one table's weights. */
export let runningWeights = changetype<Doubles>(0);

/** Builds the tables from the half-regions' areas. `density` is the Poisson mean per unit of area. */
export function tabulateCounts(density: f64): void {
  if (halfRegions === 0) return;
  for (let h = 0; h < halfRegions; h++) {
    const first = firstEntry[h];
    const end = firstEntry.from(h)[1];
    const mean = halfArea[h] * density;
    let count = f64(first + countLessEntry[h]);
    let weight: f64 = 1;
    let total: f64 = 0;
    let sum = runningWeights;
    const last = sum.from(end - first);
    do {
      total += weight;
      sum[0] = total;
      count += 1;
      weight *= mean / count;
      sum = sum.from(1);
    } while (sum !== last);
    tabulateLaw(runningWeights, countTables, first, end, countGuides.from(h << GUIDE_BITS), GUIDE_BITS);
  }
  for (let h = 0, total: f64 = 0; h < halfRegions; h++) runningWeights[h] = total += halfArea[h];
  tabulateLaw(runningWeights, areaTable, 0, halfRegions, areaGuide, areaGuideBits);
}

/** Fills `halfCount` with Poisson counts, and returns their total. */
function drawPoissonCounts(): i32 {
  const tables = countTables;
  const end = halfRegions;
  let guide = countGuides;
  let total = 0;
  let h = 0;
  do {
    const count = drawFromLaw(tables, guide, GUIDE_BITS) + countLessEntry[h];
    halfCount[h] = count;
    total += count;
    guide = guide.from(1 << GUIDE_BITS);
  } while (++h < end);
  return total;
}

/** Fills `firstUser` from `halfCount`, whose padding is 0. */
function numberUsers(): void {
  const zeros = i32x4.splat(0);
  const counts = halfCount;
  const after = firstUser.from(1);
  let before = zeros;
  let b = 0;
  do {
    let four = counts.block(b);
    four = i32x4.add(four, i64x2.shl(four, 32));
    four = i32x4.add(i32x4.add(four, v128.shuffle<i32>(zeros, four, 0, 1, 5, 5)), before);
    after.setBlock(b, four);
    before = v128.shuffle<i32>(four, four, 3, 3, 3, 3);
  } while (++b << 2 < halfRegions);
}

/** Fills `halfCount` and `firstUser` for a drop of this many users. */
export function drawCounts(users: i32): void {
  if (halfRegions === 0) return;
  let drawn = users + 1;
  while (drawn > users) drawn = drawPoissonCounts();
  for (; drawn < users; drawn++) {
    // AssemblyScript would draw twice for an index in a compound assignment.
    const count = halfCount.from(drawFromLaw(areaTable, areaGuide, areaGuideBits));
    count[0] += 1;
  }
  numberUsers();
}
