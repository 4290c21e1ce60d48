import type { Entry } from "../../catalog/entry.ts";

// `{Locked}` and `{Locked="a","b"}` are Microsoft's notation, `@Invariant` is ResXManager's.
const directive = /\{Locked\s*(?:=\s*((?:"[^"]*"[\s,]*)+))?\}|(?<!\w)@Invariant\b/gi;

/** Splits a `<comment>` into its instructions and the context that remains. */
export function readNotes(note: string): Pick<Entry, "comment" | "locked" | "keep"> {
  const notes: { comment?: string; locked?: boolean; keep?: string[] } = {};
  const comment = note.replace(directive, (_, quoted?: string) => {
    if (quoted === undefined) notes.locked = true;
    const words = quoted?.split('"').filter((word, index) => index % 2 === 1 && word !== "");
    for (const word of words ?? []) {
      notes.keep ??= [];
      notes.keep.push(word);
    }
    return "";
  });
  if (comment.trim()) notes.comment = comment.trim();
  return notes;
}

/** The reverse of `readNotes`. */
export function spellNotes({ comment, locked, keep = [] }: Pick<Entry, "comment" | "locked" | "keep">): string {
  const words = keep.filter((word) => !word.includes('"')).map((word) => `"${word}"`);
  return [comment, locked && "{Locked}", words.length > 0 && `{Locked=${words.join(",")}}`].filter(Boolean).join(" ");
}
