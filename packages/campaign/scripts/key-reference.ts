import { describeKey, type Key, sectionOf } from "../src/key.ts";
import { KEYS } from "../src/keys.ts";
import { columnOf } from "../src/point-columns.ts";

const HEAD = `<!-- "npm run interface" writes this page from packages/campaign/src/key-table.ts. -->

# Campaign keys

This page lists the keys of a campaign file. [campaigns.md](campaigns.md) explains the file itself, with its \`schemes\`, \`options\`, \`cases\` and \`sweep\`,
and [model.md](model.md) defines the terms. A key's column holds its value in the view \`points\` of [the results](results.md).
`;

const TABLE_HEAD = "| key | default | values | column | meaning |\n| --- | --- | --- | --- | --- |";

function defaultText({ default: value = "" }: Key): string {
  if (typeof value === "object") return value.text;
  return value === 2 / 3 ? "2/3" : String(value);
}

function rowOf(key: Key): string {
  const column = key.campaignWide ? "" : `\`${columnOf(key)}\``;
  return `| \`${key.path}\` | ${defaultText(key)} | ${key.type.expected} | ${column} | ${describeKey(key)} |`;
}

function headingOf({ path, reading }: Key): string {
  const section = sectionOf(path);
  if (section === path) return "At the top";
  if (!reading) return `\`${section}\``;
  return `Reading \`${section}.${section === "patterns" ? "neighbors" : "file"}\``;
}

/** The text of docs/keys.md. */
export function keyReference(): string {
  const tables = [...new Set(KEYS.map(headingOf))].map((heading) => {
    const rows = KEYS.filter((key) => headingOf(key) === heading).map(rowOf);
    return `## ${heading}\n\n${TABLE_HEAD}\n${rows.join("\n")}\n`;
  });
  return [HEAD, ...tables].join("\n");
}
