import { byKey, idOf } from "../../catalog/byKey.ts";
import type { Entry } from "../../catalog/entry.ts";
import { applyEdits } from "../../formats/applyEdits.ts";
import type { Edit, EditContext, Format } from "../../formats/format.ts";
import { endOfLine, lineEnd, linesOf, pastLineBreak } from "../../formats/kit/lines.ts";
import { unlessUnreadable } from "../../formats/kit/unlessUnreadable.ts";
import type { Write } from "../store.ts";

// An entry that moves under another parent takes its comments along. No format is known here: a comment is told by
// its usual marks, and a change counts only if the file then holds the same keys and texts.

/** Comments as they were spelled, by the id of the key that they go to. */
type Comments = ReadonlyMap<string, readonly string[]>;

const wholeLine = /^(\/\/.*|#.*|;.*|\/\*.*\*\/|<!--.*-->)$/;
const lineTail = /\s+(\/\/ .*|# .*|\/\*.*\*\/|<!--.*-->)$/;

/** Cuts the comments above and beside the entries that are about to move. */
export function liftComments(
  format: Format,
  text: string,
  moves: readonly Write[],
  context: EditContext,
): { readonly text: string; readonly comments: Comments } {
  const comments = new Map<string, readonly string[]>();
  if (moves.length === 0) return { text, comments };
  const entries = format.read(text, context);
  const held = byKey(entries, format);
  const lines = [...linesOf(text)];
  const sharedLines = new Set(
    entries.filter(({ line }, index) => line === entries[index - 1]?.line).map(({ line }) => line),
  );
  const cuts = new Map<number, Edit>();
  for (const { key, movedFrom } of moves) {
    const entry = movedFrom && held.get(idOf(movedFrom.key, format));
    const own = lines[(entry?.line ?? 0) - 1];
    if (!entry?.line || !own || sharedLines.has(entry.line)) continue;
    const found: string[] = [];
    // Only what the format takes for this entry's comment is. The rest may be a heading, or the format's own.
    for (let index = entry.line - 2; index >= 0; index--) {
      const { start = 0, end = 0 } = lines[index] ?? {};
      const line = text.slice(start, end).trim();
      if (!wholeLine.test(line) || !isPartOf(line, entry)) break;
      found.unshift(line);
      cuts.set(start, { start, end: pastLineBreak(text, end), text: "" });
    }
    const tail = lineTail.exec(text.slice(own.start, Math.min(own.end, own.start + 2_000)));
    if (tail?.[1] && own.start + tail.index + tail[0].length === own.end && !entry.text.includes(tail[1].slice(0, 2))) {
      found.push(tail[1]);
      cuts.set(own.end, { start: own.start + tail.index, end: own.end, text: "" });
    }
    if (found.length > 0) comments.set(idOf(key, format), found);
  }
  const lifted = applyEdits(text, [...cuts.values()]);
  return cuts.size > 0 && holdsSame(format, entries, lifted, context)
    ? { text: lifted, comments }
    : { text, comments: new Map() };
}

/** Puts the comments above their new entries. `undefined` where the file cannot take them there. */
export function placeComments(
  format: Format,
  text: string,
  comments: Comments,
  context: EditContext,
): string | undefined {
  if (comments.size === 0) return text;
  const entries = format.read(text, context);
  const held = byKey(entries, format);
  const lines = [...linesOf(text)];
  const edits: Edit[] = [];
  for (const [id, spelled] of comments) {
    const entry = held.get(id);
    const start = lines[(entry?.line ?? 0) - 1]?.start;
    if (!entry || start === undefined) return undefined;
    const indent = /^[ \t]*/.exec(text.slice(start, endOfLine(text, start)))?.[0] ?? "";
    // Some formats write a new entry's comment themselves.
    const missing = spelled.filter((line) => !isPartOf(line, entry));
    edits.push({ start, end: start, text: missing.map((line) => indent + line + (lineEnd(text) ?? "\n")).join("") });
  }
  const placed = applyEdits(text, edits);
  return holdsSame(format, entries, placed, context) ? placed : undefined;
}

function isPartOf(line: string, { comment }: Entry): boolean {
  return comment?.split("\n").some((words) => words !== "" && line.includes(words)) ?? false;
}

function holdsSame(format: Format, before: readonly Entry[], text: string, context: EditContext): boolean {
  const after = unlessUnreadable(() => format.read(text, context));
  if (!after) return false;
  const isSame = ({ key, text: words }: Entry, index: number): boolean =>
    words === after[index]?.text && idOf(key, format) === idOf(after[index].key, format);
  return after.length === before.length && before.every(isSame);
}
