import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** An environment in which the build tools are on the path. */
export const toolEnv = {
  ...process.env,
  PATH: join(root, "node_modules", ".bin") + delimiter + process.env.PATH,
  TURBO_TELEMETRY_DISABLED: "1",
};

/** Every workspace package: its folder and its manifest. */
export function workspaces() {
  return ["packages", "services"]
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map((folder) => ({ folder, manifest: JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) }));
}

/** Import specifier to source file, so that the bundle builds where npm made no workspace links. */
export function workspaceAliases() {
  const entries = workspaces().flatMap(({ folder, manifest: { name, exports } }) =>
    Object.entries(typeof exports === "string" ? { ".": exports } : exports).map(([path, file]) => [
      name + path.slice(1),
      join(folder, file),
    ]),
  );
  // Aliases match by prefix, so a subpath must come before its package.
  return Object.fromEntries(entries.sort(([a], [b]) => b.length - a.length));
}
