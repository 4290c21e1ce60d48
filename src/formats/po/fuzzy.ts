import { flagsOf, type PoMessage, unquote } from "./parsePo.ts";

/**
 * `fuzzy` is one flag for all the forms of a plural. While only some have been put right, the flag stays, so that
 * `msgfmt` ships no stale form, and a translator's comment lists those that are done.
 */
export const currentFormsMark = "# locsync: no longer fuzzy:";

/** The indexes of the message's translations that need review. `count` is how many it should have. */
export function outdatedForms(message: PoMessage, count: number): number[] {
  if (!flagsOf(message).includes("fuzzy")) return [];
  const listed = message.comments.find(({ text }) => text.startsWith(currentFormsMark))?.text ?? "";
  return indexesTo(count).filter((index) => !listed.includes(`msgstr[${index}]`));
}

/** The comment for a plural of which only these forms are outdated. None where all are, or none is. */
export function currentFormsComment(outdated: ReadonlySet<number>, count: number): string | undefined {
  const current = indexesTo(count).filter((index) => !outdated.has(index));
  if (current.length === 0 || outdated.size === 0) return undefined;
  return [currentFormsMark, ...current.map((index) => `msgstr[${index}]`)].join(" ");
}

/** The source that `msgmerge --previous` kept in `#|` lines, for a message that it marked as fuzzy. */
export function earlierIds({ comments }: PoMessage): { msgid?: string; msgid_plural?: string } {
  const fields: Record<string, string> = {};
  let keyword = "";
  for (const { text } of comments) {
    const [, name, strings] = /^#\|\s*(\w*)\s*(".*")\s*$/s.exec(text) ?? [];
    if (strings === undefined) continue;
    keyword = name || keyword;
    fields[keyword] = (fields[keyword] ?? "") + unquote(strings);
  }
  return fields;
}

function indexesTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
