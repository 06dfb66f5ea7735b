import { MACROS } from "../../packages/store/src/schema/macros.ts";
import { TABLES } from "../../packages/store/src/schema/tables.ts";
import { viewsOf } from "../../packages/store/src/schema/views.ts";

const INTRODUCTION = `# Columns

This page lists every view, table and macro of the results. It is generated from the code by \`npm run interface\`.
[views.md](views.md) explains the figures, and \`chromacell query RESULTS --columns NAME\` prints the same for one table.

Lengths are metres. Replicates, drops, slots, stations and patterns count from 0. Rows lie in the order in which they arrived, so sort what you compare.

A column marked ± has a twin that ends in \`_ci\`, which is half its 95% interval. A column marked Mbit/s also has twins that end in
\`_mbps\` and \`_mbps_ci\`, which are NULL unless the point has a bandwidth.`;

const cell = (text) => text.replace(/[|*]/g, "\\$&");

const table = (header, rows) =>
  [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");

function viewSection([name, { meaning, sql, columns }]) {
  const title = `### \`${name}\`\n\n${meaning}.`;
  if (name === "points")
    return `${title} It has \`point_id\`, \`campaign\`, \`model_version\` and the column of each key in [keys.md](keys.md).`;
  const twins = (column) =>
    [`${column}_ci` in columns && "±", `${column}_mbps` in columns && "Mbit/s"].filter(Boolean).join(", ");
  const rows = Object.entries(columns)
    .filter(([column]) => !/_(ci|mbps)$/.test(column))
    .map(([column, text]) => [`\`${column}\` ${twins(column)}`.trim(), cell(text)]);
  const start =
    sql.startsWith("SELECT p.*") || name === "all_points" ? " The columns of `points` come first." : "";
  return `${title}${start}\n\n${table(["column", "meaning"], rows)}`;
}

function tableSection([name, { meaning, columns }]) {
  const title = `### \`${name}\`\n\n${meaning}.`;
  if (name === "point_parameters") return title;
  const rows = Object.entries(columns).map(([column, [type, text]]) => [`\`${column}\``, type, cell(text)]);
  return `${title}\n\n${table(["column", "type", "meaning"], rows)}`;
}

/** The text of docs/columns.md. */
export function columnReference() {
  const macros = MACROS.map(({ name, parameters, meaning }) => [`\`${name}(${parameters})\``, cell(meaning)]);
  return `${[
    INTRODUCTION,
    "## Views",
    ...Object.entries(viewsOf(false)).map(viewSection),
    "## Tables",
    ...Object.entries(TABLES).map(tableSection),
    "## Macros",
    table(["macro", "meaning"], macros),
  ].join("\n\n")}\n`;
}
