// Run in a package's folder: bundles the script and style of its browser/ into text that its page embeds.
import { mkdirSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

function bundled(file) {
  const options = {
    bundle: true,
    minify: true,
    target: "es2020",
    write: false,
    loader: { ".png": "dataurl" },
  };
  return JSON.stringify(buildSync({ ...options, entryPoints: [`browser/${file}`] }).outputFiles[0].text);
}

mkdirSync("generated", { recursive: true });
writeFileSync(
  "generated/assets.ts",
  `export const SCRIPT: string = ${bundled("main.ts")};\nexport const STYLE: string = ${bundled("style.css")};\n`,
);
