// What the built command loads as it starts.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "./support/cli.ts";

/** The code of a bundled file and of all that it imports before it runs. */
function loadedWith(file, found = new Map()) {
  if (found.has(file)) return found;
  found.set(file, readFileSync(join(ROOT, "dist", file), "utf8"));
  for (const [, name] of found.get(file).matchAll(/^(?:\} from|import) "\.\/(.+)";$/gm))
    loadedWith(name, found);
  return found;
}

it("loads none of the heavy libraries to print its help", () => {
  const code = [...loadedWith("main.js").values()].join("");
  expect(code).toContain("node_modules/commander/");
  expect(code).not.toMatch(/node_modules\/(effect|apache-arrow|@duckdb|@nats-io)\//);
  expect(code.length).toBeLessThan(250_000);
});
