import type { Edit } from "../../format.ts";
import { blanksBefore, endOfLine, isBlank, isLineBreak } from "../lines.ts";

/** Whole lines, without the last one's line break. */
export interface Block {
  readonly start: number;
  readonly end: number;
}

/** Removes blocks, given in file order. Of the gaps before and after a run of them, the wider one stays. */
export function removeBlocks(text: string, blocks: readonly Block[]): Edit[] {
  const runs: { start: number; end: number }[] = [];
  for (const { start, end } of blocks) {
    const last = runs.at(-1);
    if (last && isBlank(text.slice(last.end, start))) last.end = end;
    else runs.push({ start, end });
  }
  return runs.map(({ start, end }) => {
    const [before, after] = [gapStart(text, start), gapEnd(text, end)];
    const keepsLead =
      before === 0 || (after < text.length && (start - before > after - end || !isLineBreak(text[end])));
    return keepsLead ? { start, end: after, text: "" } : { start: before, end, text: "" };
  });
}

/** Where the last line before the offset that is not blank ends. */
export function gapStart(text: string, offset: number): number {
  let at = offset;
  while (text.charCodeAt(at - 1) <= 0x20) at--;
  return at === 0 ? 0 : Math.min(endOfLine(text, at), offset);
}

/** Where the first line after the offset that is not blank starts. */
function gapEnd(text: string, offset: number): number {
  let at = offset;
  while (text.charCodeAt(at) <= 0x20) at++;
  return at === text.length || !/[\r\n]/.test(text.slice(offset, at)) ? at : blanksBefore(text, at);
}

/** True where a blank line stands directly above the offset. */
export function followsBlankLine(text: string, offset: number): boolean {
  return /(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(text.slice(gapStart(text, offset), offset));
}
