import { parse, walk } from "../parse.ts";
import { hasWords, isWords, type Placeholder, pairTags, type Segment, wordsOf } from "../segment.ts";
import { isSelector } from "../syntax.ts";
import { braces } from "../syntaxes/braces.ts";

const unprintable = /[\p{Cc}\p{Cs}\ufdd0-\ufdef\ufffd\ufffe\uffff]/gu;
const maskRemains = /\b[XQZ]\d+[XQZ]\b|\b900\d\d\b|<\s*(?:\/\s*)?(?:x|g|span)\b|\bid\s*=\s*["']?\d|\/>/gi;

/** What is wrong with a reply whose masks were all found, whatever the style. */
export function checkReply(source: Segment, restored: Segment): string | undefined {
  if (restored.length === 0) return "the reply is empty";
  if (hasWords(source) && !hasWords(restored)) return "the reply has no words";
  const before = wordsOf(source);
  const after = wordsOf(restored);
  if (adds(unprintableIn, before, after)) return "the reply has a control character, or is not valid Unicode";
  if (adds(remainsIn, before, after)) return "a mask is left over in the reply";
  if (adds(codeIn, before, after)) return "the reply has a placeholder or markup that the source does not";
  if (!source.some((part) => !isWords(part) && part.kind === "open")) return undefined;
  const pairs = enclosures(restored);
  for (const [open, pair] of enclosures(source)) {
    if (pairs.get(open)?.close !== pair.close) return "the reply has tags out of order";
    if (pair.filled && !pairs.get(open)?.filled) return "the reply moved the words out of a pair of tags";
  }
  return undefined;
}

const unprintableIn = (words: string): string[] | null => words.match(unprintable);
const remainsIn = (words: string): string[] | null => words.match(maskRemains);

function adds(find: (words: string) => readonly string[] | null, before: string, after: string): boolean {
  const found = find(after);
  if (!found?.length) return false;
  const known = new Set(find(before));
  return found.some((item) => !known.has(item));
}

/** Placeholders and markup of any style. A lone brace is not among them: the syntax may be able to escape it. */
function codeIn(words: string): string[] | null {
  if (!/[{}<&%$@]/.test(words)) return null;
  const message = parse(words, braces);
  if ("fault" in message) return [words];
  return walk(message.nodes).flatMap((node) =>
    isSelector(node) || node.kind === "literal" || node.raw.length === 1 ? [] : node.raw,
  );
}

function enclosures(parts: Segment): Map<Placeholder, { close: Placeholder; filled: boolean }> {
  const found = new Map<Placeholder, { close: Placeholder; filled: boolean }>();
  for (const [from, to] of pairTags(parts)) {
    const inside = parts[from + 1];
    const filled = to > from + 2 || (to === from + 2 && (!isWords(inside) || /[\p{L}\p{N}]/u.test(inside)));
    if (from < to) found.set(parts[from] as Placeholder, { close: parts[to] as Placeholder, filled });
  }
  return found;
}
