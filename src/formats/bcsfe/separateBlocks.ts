import type { EditResult } from "../format.ts";
import { endOfLine, lineEnd, pastLineBreak } from "../kit/lines.ts";

/** The editor drops an entry that directly follows a block of `>` lines or an empty text, so a blank line must part them. */
export function separateBlocks(text: string, { edits, refused }: EditResult): EditResult {
  const eol = lineEnd(text) ?? "\n";
  const endsBlock = (at: number): boolean => /^>|=\s*$/.test(text.slice(text.lastIndexOf("\n", at - 1) + 1, at));
  const isEntryAfter = (at: number): boolean => /^[^#\r\n]/.test(text.charAt(pastLineBreak(text, at)));
  const separated = edits.map((edit) => {
    const { start, end } = edit;
    if (start === 0 || endOfLine(text, start) !== start || !endsBlock(start)) return edit;
    if (start === end)
      return edit.text.startsWith(eol) && !edit.text.startsWith(eol + eol) ? { ...edit, text: eol + edit.text } : edit;
    return edit.text === "" && end < text.length && isEntryAfter(end) ? { ...edit, text: eol } : edit;
  });
  return { edits: separated, refused };
}
