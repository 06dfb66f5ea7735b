import { expect, test } from "vitest";
import { csvLine, didYouMean, escapeHtml, formatTable } from "../src/index.ts";

test("a formula stays text in a CSV, and a number stays a number", () => {
  expect(csvLine(["=1+1", 'a,"b"', -2, "-2.5", "-2+3", null])).toBe(`'=1+1,"a,""b""",-2,-2.5,'-2+3,\n`);
  expect(csvLine(["@a", "＝1", "\tb", "c;=1", "d\re", "+49", -3n, false])).toBe(
    `'@a,'＝1,"'\tb","c;=1","d\re",+49,-3,false\n`,
  );
});

test("markup stays text in HTML", () => {
  expect(escapeHtml(`<b a="'">&`)).toBe("&#60;b a=&#34;&#39;&#34;&#62;&#38;");
});

test("a near miss gets a suggestion, and a far one gets none", () => {
  expect(didYouMean("colouring", ["dynamic", "coloring"])).toBe("coloring");
  expect(didYouMean("users_per_slot", ["antennas", "usersPerSlot"])).toBe("usersPerSlot");
  expect(didYouMean("raido", ["radio"])).toBe("radio");
  expect([didYouMean("tiers", ["users"]), didYouMean("link", ["kind"])]).toEqual([undefined, undefined]);
  expect(didYouMean("banana", ["dynamic", "coloring"])).toBeUndefined();
});

test("a table aligns figures right and shows control characters", () => {
  expect(formatTable(["name", "rate"], [["a\n", "1.5"]])).toBe("name   rate\n-----  ----\na\\x0a   1.5");
});

test("a table aligns wide characters, emoji and accents by the columns that they take", () => {
  const lines = formatTable(
    ["site", "n"],
    [
      ["東京都", "1"],
      ["e\u0301te\u0301", "2"],
      ["📡👩‍🔧", "3"],
    ],
  ).split("\n");
  expect(lines).toEqual(["site    n", "------  -", "東京都  1", "e\u0301te\u0301     2", "📡👩‍🔧    3"]);
});
