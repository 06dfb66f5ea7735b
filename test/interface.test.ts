import { join } from "node:path";
import { expect, it } from "vitest";
import { keyReference } from "../packages/campaign/scripts/key-reference.ts";
import { ROOT } from "./support/cli.ts";
import { columnReference } from "./support/column-reference.ts";

it("has a reference page that matches the table of keys", async () => {
  await expect(keyReference(), 'Write it with "npm run interface"').toMatchFileSnapshot(
    join(ROOT, "docs/keys.md"),
  );
});

it("has a reference page that matches the views and tables", async () => {
  await expect(columnReference(), 'Write it with "npm run interface"').toMatchFileSnapshot(
    join(ROOT, "docs/columns.md"),
  );
});
