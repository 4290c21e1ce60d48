/** A part of a text that must come through translation as it is. */
export interface Placeholder {
  /**
   * `value` stands in the sentence as a word does. `open` and `close` enclose words. `mark` is any other markup.
   * `literal` is ordinary text that is not for translating, such as a URL; it is escaped as words are.
   */
  readonly kind: "value" | "open" | "close" | "mark" | "literal";
  readonly raw: string;
  /** The argument it shows, spelled alike for all its formats: `{0}` for `{0,-8:N2}`. */
  readonly argument?: string;
  /** The entry it embeds: `$t(other.key)`. */
  readonly reference?: string;
  /** The element's name, where it is a tag. */
  readonly tag?: string;
  /** Placeholders within it, as in `<a href="{0}">`. */
  readonly inner?: readonly Placeholder[];
  /** It takes whichever argument is next, as `%s` does, so that its place among its like matters. */
  readonly sequential?: boolean;
  /** A spelling that is right wherever it stands: `%2$s` for `%s`, `{n, number}` for `#`. */
  readonly portable?: string;
  /** What must come next for `raw` to end where it should. Before anything else, `portable` is written. */
  readonly followedBy?: RegExp;
  /** The `id` of the selector whose number it shows, where it is spelled as `#` is. */
  readonly countOf?: string;
  /** A number to send in its place, so that the words around it inflect. */
  readonly sample?: number;
}

/** Words, with the syntax's escapes undone, or a placeholder. */
export type Part = string | Placeholder;

/** What a service translates in one piece: a sentence or a paragraph, with no line break or edge white space. */
export type Segment = readonly Part[];

export type Restored = { segment: Segment } | { fault: string };

export const isWords = (part: unknown): part is string => typeof part === "string";
export const placeholdersOf = (parts: Segment): Placeholder[] => parts.filter((part) => typeof part !== "string");
export const wordsOf = (parts: Segment): string =>
  parts.length === 1 && isWords(parts[0]) ? parts[0] : parts.filter(isWords).join(" ");
export const hasWords = (parts: Segment): boolean => parts.some((part) => isWords(part) && /\p{L}/u.test(part));
export const rawOf = (part: Part): string => (isWords(part) ? part : part.raw);

/** Joins neighbouring words and drops empty ones. */
export function joinWords<T>(parts: readonly (string | T)[]): (string | T)[] {
  const joined: (string | T)[] = [];
  for (const part of parts) {
    const last = joined.length > 0 && joined[joined.length - 1];
    if (isWords(part) && isWords(last)) joined[joined.length - 1] = last + part;
    else if (part !== "") joined.push(part);
  }
  return joined;
}

/** The index of each properly nested opening tag mapped to that of its closing tag, and the reverse. */
export function pairTags(parts: Segment): Map<number, number> {
  const pairs = new Map<number, number>();
  const open: { index: number; tag: string | undefined }[] = [];
  for (const [index, part] of parts.entries()) {
    if (isWords(part)) continue;
    const top = open.at(-1);
    if (part.kind === "open") open.push({ index, tag: part.tag });
    else if (part.kind === "close" && top && top.tag === part.tag) {
      pairs.set(top.index, index).set(index, top.index);
      open.pop();
    }
  }
  return pairs;
}
