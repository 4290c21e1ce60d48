import { languages } from "../../catalog/culture.ts";
import { type Reply, wordsIn } from "./reply.ts";

const opening = /^([\ufdd1\s"'“‘„«¿¡(*_[]*)(\p{L}[\p{L}\p{M}]*)/u;

/** `einstellungen` for `Settings`. A capital that the reply adds is left: German nouns have one. */
export function restoreCapital({ source, text, sourceLanguage, targetLanguage }: Reply): string | undefined {
  // Most replies begin with a capital already.
  if (/^[A-Z]/.test(text)) return undefined;
  const [, before = "", word = ""] = opening.exec(text) ?? [];
  // Georgian has capitals in Unicode, but does not begin sentences with them. `iPhone` keeps its spelling.
  if (!/^[^\P{Ll}\p{sc=Georgian}]\P{Lu}*$/u.test(word)) return undefined;
  // In a script without capitals, a Latin word at the start is a name.
  if (/\p{Lo}/u.test(text)) return undefined;
  const [, sourceBefore = "", first = ""] = opening.exec(source) ?? [];
  // Nothing was lost where the source stands whole in the reply, or where the reply opens with brackets of its own.
  if (text.includes(source) || (/[([]/.test(before) && !/[([]/.test(sourceBefore))) return undefined;
  const sourceWords = wordsIn(source);
  const isSentence = sourceWords.length > 2 && /[.?!]$/.test(source);
  // `OK`, `URL` and `I` have their capital anywhere, so they say nothing about the start of a text.
  if (!/^\p{Lu}\p{Ll}+$/u.test(first) && !(isSentence && /^\p{Lu}/u.test(first))) return undefined;
  if (!isSentence && hasCapitalAnywhere(first, sourceLanguage)) return undefined;
  // A name such as `npm` that moved to the front, or the start of `e-mail.txt` or Dutch `'s avonds`.
  if (sourceWords.includes(word) || before.endsWith("'")) return undefined;
  if (/^[\d_]|^[.:/]\w/.test(text.slice(before.length + word.length))) return undefined;
  const length = targetLanguage === "nl" && word.startsWith("ij") ? 2 : 1;
  // Turkish and Azerbaijani write İ. Greek would lose its accent by the rules of its own locale, which are for all capitals.
  const capital = word.slice(0, length).toLocaleUpperCase(/^(?:tr|az)$/.test(targetLanguage) ? "tr" : "en");
  return before + capital + text.slice(before.length + length);
}

export const calendarWord =
  /^(?:Jan|Feb|Mar|Apr|May|June?|July?|Aug|Sept?|Oct|Nov|Dec|(?:Jan|Febr)uary|March|April|August|(?:Septem|Octo|Novem|Decem)ber|(?:Mon|Tues?|Wed|Wednes|Thu|Thurs?|Fri|Sat|Satur|Sun)(?:days?)?)$/;
let languageNames: ReadonlySet<string> | undefined;

/** English gives months, days and languages a capital, and most other languages do not. */
function hasCapitalAnywhere(word: string, language: string): boolean {
  if (language !== "en") return false;
  if (!languageNames) {
    const names = new Intl.DisplayNames("en", { type: "language" });
    languageNames = new Set([...languages].flatMap((code) => wordsIn(names.of(code) ?? "")));
  }
  return calendarWord.test(word) || languageNames.has(word);
}
