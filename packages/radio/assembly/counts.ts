// How many users fall in each half-region: an exact multinomial draw whose cost hardly grows with the users.
// Independent Poisson counts are multinomial given their total, so draw a little too few, and add the rest singly.
import { Doubles, Ints } from "./column";
import { nextWord } from "./random";
import { firstAtLeast } from "./search";
import { firstUser, halfCount, halfRegions } from "./users";

const GUIDE_BITS = 5;

/** Inversion tables: the last 31-bit word that gives each entry, and guides to where a search starts. */
export let countTables = changetype<Ints>(0);
export let countGuides = changetype<Ints>(0);
/** Per half-region: where its table starts, and the count that its first entry stands for. */
export let firstEntry = changetype<Ints>(0);
export let leastCount = changetype<Ints>(0);
export let areaTable = changetype<Ints>(0);
export let areaGuide = changetype<Ints>(0);
export let areaGuideBits: i32;
export let halfArea = changetype<Doubles>(0);
export let weights = changetype<Doubles>(0);

function tabulate(size: i32, table: Ints, guide: Ints, guideBits: i32): void {
  let total: f64 = 0;
  for (let i = 0; i < size; i++) total += weights[i];
  const scale = 2147483648 / total;
  let running: f64 = 0;
  let bucket: u32 = 0;
  for (let i = 0; i < size; i++) {
    running += weights[i];
    const bound = i === size - 1 ? u32(1) << 31 : u32(i64(running * scale));
    table[i] = i32(bound - 1);
    while (bucket << (31 - guideBits) < bound) guide[bucket++] = i;
  }
}

function invert(table: Ints, guide: Ints, guideBits: i32): i32 {
  const bits = i32(nextWord() >> 33);
  return firstAtLeast(table, guide[bits >> (31 - guideBits)], bits);
}

/** Builds the tables from the half-regions' areas. `density` is the Poisson mean per unit of area. */
export function tabulateCounts(density: f64): void {
  for (let h = 0; h < halfRegions; h++) {
    const size = firstEntry[h + 1] - firstEntry[h];
    const mean = halfArea[h] * density;
    let weight: f64 = 1;
    for (let i = 0; i < size; i++) {
      weights[i] = weight;
      weight *= mean / f64(leastCount[h] + i + 1);
    }
    tabulate(size, countTables.from(firstEntry[h]), countGuides.from(h << GUIDE_BITS), GUIDE_BITS);
  }
  for (let h = 0; h < halfRegions; h++) weights[h] = halfArea[h];
  tabulate(halfRegions, areaTable, areaGuide, areaGuideBits);
}

export function drawCounts(users: i32): void {
  let drawn = users + 1;
  while (drawn > users) {
    drawn = 0;
    for (let h = 0; h < halfRegions; h++) {
      const count =
        leastCount[h] +
        invert(countTables.from(firstEntry[h]), countGuides.from(h << GUIDE_BITS), GUIDE_BITS);
      halfCount[h] = count;
      drawn += count;
    }
  }
  for (; drawn < users; drawn++) {
    // Not inside the brackets: AssemblyScript evaluates an index twice in a compound assignment.
    const half = invert(areaTable, areaGuide, areaGuideBits);
    halfCount[half] += 1;
  }
  let next = 0;
  for (let h = 0; h < halfRegions; h++) {
    next += halfCount[h];
    firstUser[h + 1] = next;
  }
}
