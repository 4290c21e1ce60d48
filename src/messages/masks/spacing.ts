import { isWords, type Part, type Placeholder, type Segment } from "../segment.ts";

// Only scripts with case are sure to put spaces between words.
const endsInLetter = (words: string): boolean => /[\p{Ll}\p{Lu}]$/u.test(words.slice(-2));
const startsWithLetter = (words: string): boolean => /^[\p{Ll}\p{Lu}]/u.test(words);
const firstToken = (words: string): string => /^(?:[\p{L}\p{N}]+|\S)/u.exec(words)?.[0] ?? "";
const lastToken = (words: string): string => /(?:[\p{L}\p{N}]+|\S)$/u.exec(words.slice(-30))?.[0] ?? "";

/** Whether a textual mask, which was sent with spaces around it, came back as part of a word. */
export function swallowedWord(parts: Segment): boolean {
  return parts.some((part, index) => {
    const [before, after] = [parts[index - 1], parts[index + 1]];
    if (isWords(part) || part.kind === "open" || part.kind === "close") return false;
    return (isWords(before) && endsInLetter(before)) || (isWords(after) && startsWithLetter(after));
  });
}

/** A placeholder, and the words after it. The first has no placeholder. */
interface Stretch {
  readonly placeholder?: Placeholder;
  words: string;
}

function stretches(parts: Segment): Stretch[] {
  let current: Stretch = { words: "" };
  const all = [current];
  for (const part of parts) {
    if (isWords(part)) current.words += part;
    else {
      current = { placeholder: part, words: "" };
      all.push(current);
    }
  }
  return all;
}

/** Any run of white space but a single space. */
const oddGap = /[ \t\r\n\u2028\u2029]{2,}|[\t\r\n\u2028\u2029]/g;

/** Takes out the spaces that a service put around masks, and puts back those it dropped. */
export function mendSpacing(parts: Segment, source: Segment): Segment {
  const original = stretches(source);
  const places = new Map(original.map(({ placeholder }, index) => [placeholder, index]));
  const mended = stretches(parts);
  const doubleSpaced = original.some(({ words }) => words.includes("  "));
  for (const stretch of mended) {
    stretch.words = stretch.words.replace(oddGap, (gap) => (doubleSpaced && !/[^ ]/.test(gap) ? gap : " "));
  }
  for (const [index, right] of mended.entries()) {
    const left = mended[index - 1];
    const place = places.get(right.placeholder) ?? 0;
    const [wasLeft, wasRight] = [original[place - 1], original[place]];
    if (!left || !right.placeholder || !wasLeft || !wasRight) continue;
    mendSides(right.placeholder.kind, left, right, wasLeft.words, wasRight.words);
    // Between the same two placeholders, punctuation alone is as the source has it: `{0}:{1}`, `{0}{1}`, `{0} {1}`.
    const same = left.placeholder && left.placeholder === wasLeft.placeholder;
    if (same && left.words.trim() === wasLeft.words.trim() && !/\p{L}/u.test(left.words)) left.words = wasLeft.words;
  }
  const result: Part[] = [];
  for (const stretch of mended) {
    if (stretch.placeholder) result.push(stretch.placeholder);
    const rest = stretch.placeholder ? stretch.words : stretch.words.trimStart();
    const words = stretch === mended.at(-1) ? rest.trimEnd() : rest;
    if (words) result.push(words);
  }
  return result;
}

function mendSides(kind: Placeholder["kind"], left: Stretch, right: Stretch, wasLeft: string, wasRight: string): void {
  const [spacedLeft, spacedRight] = [/\s/.test(wasLeft.slice(-1)), /^\s/.test(wasRight)];
  // A space just within a tag belongs outside it.
  if (kind === "open" && !spacedRight && right.words.startsWith(" ")) {
    right.words = right.words.trimStart();
    if (spacedLeft && !left.words.endsWith(" ")) left.words += " ";
  }
  if (kind === "close" && !spacedLeft && left.words.endsWith(" ")) {
    left.words = left.words.trimEnd();
    if (/^[\p{L}\p{N}]/u.test(right.words)) right.words = ` ${right.words}`;
  }
  const [touchedLeft, touchedRight] = [lastToken(wasLeft), firstToken(wasRight)];
  // French sets a space before these, and inside its quotation marks.
  if (touchedLeft && touchedLeft !== "«" && lastToken(left.words.trimEnd()) === touchedLeft) {
    left.words = left.words.trimEnd();
  }
  if (touchedRight && !":;?!%»".includes(touchedRight) && firstToken(right.words.trimStart()) === touchedRight) {
    right.words = right.words.trimStart();
  }
  if (spacedLeft && kind !== "close" && endsInLetter(left.words)) left.words += " ";
  if (spacedRight && kind !== "open" && startsWithLetter(right.words)) right.words = ` ${right.words}`;
}
