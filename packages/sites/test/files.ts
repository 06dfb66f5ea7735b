import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { strToU8, zipSync } from "fflate";
import { afterAll, expect } from "vitest";
import { readSites } from "../src/index.ts";

const folder = mkdtempSync(join(tmpdir(), "chromacell-sites-"));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;

export function save(content) {
  const file = join(folder, `${files++}.csv`);
  writeFileSync(file, content);
  return file;
}

export const read = (content, options = {}) => readSites(save(content), options, "flag");

/** The message of the InputError that a promise must reject with. */
export async function refusal(promise) {
  const error = await promise.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error?.name).toBe("InputError");
  return error.message;
}

/** Text in a one-byte code page. */
export function encode(text, page) {
  const characters = new TextDecoder(page).decode(Uint8Array.from(Array(256).keys()), { stream: true });
  return Uint8Array.from(text, (character) => characters.indexOf(character));
}

/** An xlsx workbook, from rows by sheet name. */
export function workbook(sheets) {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const cell = (value, at) =>
    typeof value === "number"
      ? `<c r="${at}"><v>${value}</v></c>`
      : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const row = (values, r) =>
    values.length === 0
      ? ""
      : `<row r="${r + 1}">${values.map((value, c) => cell(value, "ABCDEFGH"[c] + (r + 1))).join("")}</row>`;
  const names = Object.keys(sheets);
  const each = (text) => names.map((name, i) => text(name, i + 1)).join("");
  const relationships = 'xmlns="http://schemas.openxmlformats.org/package/2006/relationships"';
  const parts = {
    "[Content_Types].xml": '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>',
    "_rels/.rels": `<Relationships ${relationships}><Relationship Id="r" Type="${office}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${office}"><sheets>${each((name, n) => `<sheet name="${name}" sheetId="${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships ${relationships}>${each((_, n) => `<Relationship Id="r${n}" Type="${office}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
  };
  for (const [i, name] of names.entries())
    parts[`xl/worksheets/sheet${i + 1}.xml`] =
      `<worksheet ${main}><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}

export const ROWS = "48.851,2.351\n48.862,2.342\n48.843,2.333\n48.874,2.364";
export const PLAIN = `lat,lon\n${ROWS}`;
export const OPERATORS =
  "Opérateur,net,lat,lon\nNord,02,48.85,2.35\nNord,2,48.86,2.34\nSud,3,48.84,2.33\nEst,4,48.87,2.36";

/** One of the synthetic exports, most of which are of one town: 21 sectors on 7 sites. */
export const exported = (name) => fileURLToPath(new URL(`data/exports/${name}`, import.meta.url));
