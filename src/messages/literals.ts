import { isWords, type Part } from "./segment.ts";

const email = /(?<![\w.+-])[\w.+-]{1,64}@[A-Za-z\d-]{1,63}(?:\.[A-Za-z\d-]{1,63}){1,8}/;
// Placeholders in Laravel, Drupal, Dart and early i18next. They may also be a mention or an emoji's code, so they are
// kept from a service, and not demanded of a person.
const name = /(?<![^\s"'“„«([|])(?:[:@][A-Za-z]\w+|\$[A-Za-z]\w*)|\b__[A-Za-z][A-Za-z\d]{0,40}__\b/;
const linkTarget = /(?<=\]\()[^\s()]{1,500}(?=\))/;
const fileName =
  /(?<![\w./-])[\w./-]{0,200}\w\.(?:png|jpe?g|gif|svg|webp|ico|pdf|txt|csv|json|xml|ya?ml|html?|md|zip|exe|dll)\b/;
const wildcard = /(?<![\w*])\*\.(?:\*|\w{1,20})(?: ?; ?\*\.(?:\*|\w{1,20})){0,100}/;
const identifier = /(?<![\w.-])(?:[a-z]\w+(?:\.[A-Za-z]\w+){2,20}|[A-Za-z][A-Za-z\d]*(?:_[A-Za-z\d]+){2,20})\b/;
const token = /(?<![\w-])(?=[A-Za-z_-]{0,200}\d)(?=\w{0,200}[A-Za-z])\w{24,200}\b/;
const colour = /(?<![\w&])#[\dA-Fa-f]{6}(?:[\dA-Fa-f]{2})?\b/;
const dateField = "(?:yy|yyyy|YY|YYYY|M{1,4}|d{1,4}|DD?|Do|EEEE?|HH?|hh?|mm|ss|SS)";
const datePattern = `(?<![^\\s"(])${dateField}(?:[ ,./:-]{1,2}${dateField}){1,8}(?: (?:a|A|tt)$)?(?![^\\s").,:])`;
const verbatim = new RegExp(
  `(${[email, linkTarget, fileName, wildcard, name, identifier, token, colour].map(({ source }) => source).join("|")}|${datePattern})`,
);
// Most words have none of the characters that those patterns need, and this look takes a fraction of their time.
const mayBeVerbatim = new RegExp(`[@:$_#\\d]|\\]\\(|\\.[\\w*]|[yYMdDoEHhmsS][ ,./-]{1,2}${dateField}(?!\\w)`);
// Scripts that put no spaces between words have no boundary to look for.
const letter = "[\\p{sc=Latin}\\p{sc=Cyrillic}\\p{sc=Greek}\\d]";

/** Turns addresses, names that a program reads, and the words to keep, into placeholders. */
export function protectLiterals(parts: readonly Part[], keep?: readonly string[]): readonly Part[] {
  const marked = parts.some((part) => isWords(part) && hasLiteral(part)) ? splitAt(parts, verbatim) : parts;
  const terms = keep?.filter((term) => term.trim());
  return terms?.length ? splitAt(marked, new RegExp(wholeWords(terms), "u")) : marked;
}

export function hasLiteral(words: string): boolean {
  return mayBeVerbatim.test(words) && verbatim.test(words);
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
