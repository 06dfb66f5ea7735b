import { isUtf8 } from "node:buffer";
import { getBOMEncoding, legacyHookDecode, normalizeEncoding } from "@exodus/bytes/encoding.js";
import type { Source } from "../source.ts";
import { quote } from "../wording.ts";

/** The code pages in which Excel saves CSV. Given every one that it knows, the detector takes a degree sign for Thai. */
const CODE_PAGES = [
  ...[1252, 1250, 1251, 1253, 1254].map((number) => `windows-${number}`),
  ...["gb18030", "big5", "shift_jis", "euc-kr"],
];

/** The encoding that the user names, else Unicode, else the code page that a detector finds likeliest. */
export async function encodingOf(source: Source, bytes: Buffer): Promise<string> {
  const { encoding } = source.options;
  if (encoding !== undefined) {
    const known = normalizeEncoding(encoding);
    if (known) return known;
    throw source.error(
      `${source.spell("encoding", encoding)} is unknown. Try one of utf-8, ${CODE_PAGES.join(", ")}.`,
    );
  }
  if (getBOMEncoding(bytes) || isUtf8(bytes)) return "utf-8";
  // Rows of plain numbers say nothing of the code page, and would drown the few that do.
  const telling = bytes
    .toString("latin1")
    .split(/[\r\n]+/)
    .filter((line) => /[\x80-\xff]/.test(line));
  const { detect } = await import("jschardet");
  const page = detect(telling.slice(0, 2000).join("\n"), { detectEncodings: CODE_PAGES }).encoding;
  if (page === null) throw source.error("it is not text, or is damaged. Save it as CSV, xlsx or GeoJSON.");
  const fields = legacyHookDecode(Buffer.from(telling[0], "latin1"), page).split(/[,;\t]/);
  const example = fields.find((field) => /\P{ASCII}/u.test(field)) ?? "";
  source.caveat =
    `The text is not Unicode, and was read as ${page.toLowerCase()}. If ${quote(example)} looks wrong, ` +
    `name its code page with ${source.spell("encoding")}.`;
  source.notes.push(source.caveat);
  return page;
}

/** The file's text, with every line ending in a line feed. A byte-order mark overrules any encoding. */
export async function decodeText(source: Source, bytes: Buffer): Promise<string> {
  const text = legacyHookDecode(bytes, await encodingOf(source, bytes));
  return text.replace(/\r\r?\n|\r/g, "\n").replace(/^\uFEFF+|\0/g, "");
}
