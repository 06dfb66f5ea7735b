// Bundles the report's script and style into text that the page embeds.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

function bundled(file) {
  const entryPoints = [fileURLToPath(new URL(`browser/${file}`, import.meta.url))];
  const { outputFiles } = buildSync({
    entryPoints,
    bundle: true,
    minify: true,
    target: "es2020",
    write: false,
  });
  return JSON.stringify(outputFiles[0].text);
}

const folder = new URL("generated/", import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(
  new URL("assets.ts", folder),
  `export const SCRIPT: string = ${bundled("main.ts")};\nexport const STYLE: string = ${bundled("style.css")};\n`,
);
