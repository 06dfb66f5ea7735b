import { plural } from "@chromacell/text";
import type { Source } from "../source.ts";
import { MAX_COLUMNS, MAX_LINES, MAX_ROW_CHARACTERS } from "./limits.ts";

const [QUOTE, LINE_FEED, SPACE] = [34, 10, 32];

/**
 * Refuses delimited text past a limit, before the parser takes memory for it. As in the parser, a quote opens
 * only at the start of a field, and a row goes on over the line ends inside one.
 */
export function checkTextSize(source: Source, text: string, delimiter: string): void {
  const separator = delimiter.charCodeAt(0);
  let [line, rowLine, rowStart, fields] = [1, 1, 0, 1];
  let [quoted, mayOpen] = [false, true];
  const tooLarge = (limit: string): Error =>
    source.error(
      `line ${rowLine} has over ${limit}, which is the limit. Check its quotes and line ends, or export it again.`,
    );
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === LINE_FEED && ++line > MAX_LINES + 1)
      throw source.error(`it is over the limit of ${plural(MAX_LINES, "line")}. Cut it down first.`);
    if (at - rowStart > MAX_ROW_CHARACTERS) throw tooLarge(plural(MAX_ROW_CHARACTERS, "character"));
    if (code === QUOTE && (quoted || mayOpen)) {
      // A doubled quote closes the field and opens it again.
      quoted = !quoted;
      mayOpen = true;
    } else if (quoted) continue;
    else if (code === separator) {
      if (++fields > MAX_COLUMNS) throw tooLarge(plural(MAX_COLUMNS, "field"));
      mayOpen = true;
    } else if (code === LINE_FEED) {
      [rowLine, rowStart, fields] = [line, at, 1];
      mayOpen = true;
    } else if (code !== SPACE) mayOpen = false;
  }
}
