import { eastAsianWidth } from "get-east-asian-width";

/** Latin-1, and the dash and the minus sign of our own tables. */
const PLAIN = /^[\x20-\x7e\xa0-\xac\xae-\xff–−]*$/;
const INVISIBLE = /^[\p{Default_Ignorable_Code_Point}\p{Mn}\p{Me}]+$/u;
const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;

// It is made on first use, since that takes some milliseconds and most text is plain.
let segmenter: Intl.Segmenter | undefined;

/** The columns that text takes in a terminal: two for a Chinese character or an emoji, and none for an accent. */
export function displayWidth(text: string): number {
  if (PLAIN.test(text)) return text.length;
  segmenter ??= new Intl.Segmenter();
  let width = 0;
  for (const { segment } of segmenter.segment(text)) {
    if (INVISIBLE.test(segment)) continue;
    if (EMOJI.test(segment)) width += 2;
    else
      for (const character of segment)
        if (!INVISIBLE.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}
