import { isWords, type Part } from "./segment.ts";

const email = /(?<![\w.+-])([\w.+-]{1,64}@[A-Za-z\d-]{1,63}(?:\.[A-Za-z\d-]{1,63}){1,8})/;
// Scripts that put no spaces between words have no boundary to look for.
const letter = "[\\p{sc=Latin}\\p{sc=Cyrillic}\\p{sc=Greek}\\d]";

/** Turns e-mail addresses, and the words to keep, into placeholders. */
export function protectLiterals(parts: readonly Part[], keep: readonly string[] = []): readonly Part[] {
  const terms = keep.filter((term) => term.trim());
  const withAddresses = splitAt(parts, email);
  return terms.length === 0 ? withAddresses : splitAt(withAddresses, new RegExp(wholeWords(terms), "u"));
}

/** The source of a pattern whose one group is any of the terms as whole words, the longest first. */
export function wholeWords(terms: readonly string[]): string {
  const choices = terms
    .toSorted((a, b) => b.length - a.length)
    .map((term) => term.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  const boundary = `(?:(?<!${letter})|(?!${letter}))`;
  return `${boundary}(${choices.join("|")})${boundary}`;
}

function splitAt(parts: readonly Part[], pattern: RegExp): Part[] {
  return parts
    .flatMap((part): Part | Part[] =>
      isWords(part) ? part.split(pattern).map((raw, index) => (index % 2 ? { kind: "literal", raw } : raw)) : part,
    )
    .filter((part) => part !== "");
}
