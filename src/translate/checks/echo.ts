import { areCloseLanguages } from "./language.ts";
import { type Reply, wordsIn } from "./reply.ts";

/** Texts that are the same in every language. */
const universal = /©|\(c\)|\bcopyright\b|\blorem ipsum\b|(?:^| )--?[a-z]|[=\\{}]|\w\(\)/i;
/** An English word that a label has, and a product's name hardly does. */
const interfaceWord =
  /^(?:this|your|is|are|not|all|add|edit|delete|remove|show|hide|save|select|create|enable|disable|allow|update|change|check|download|upload|search|send|use|clear|reset|set|failed|enabled|disabled)$/i;

/** The source sentence came back as it went. Names, labels and terms may be the same in both languages. */
export function echo(reply: Reply): string | undefined {
  if (!isSame(reply)) return undefined;
  const { source, sourceLanguage, targetLanguage } = reply;
  // `jpg, png, gif` is a list of terms.
  const size = /^[^ ]+(?:(?:[,;]| [/|]) [^ ]+)+$/.test(source) ? 0 : sentenceSize(source);
  return size >= (areCloseLanguages(sourceLanguage, targetLanguage) ? 8 : 3)
    ? "is the source, untranslated"
    : undefined;
}

/** The number of words, or 0 where they may make a name: `Visual Studio Code`, `Bank of America`. */
function sentenceSize(text: string): number {
  const words = text.split(" ").filter((token) => /^\P{L}?\p{L}[\p{L}\p{M}'’-]*\P{L}{0,3}$/u.test(token));
  // A script without spaces has about three letters to a word.
  const unspaced = text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Thai}]/gu)?.length ?? 0;
  if (unspaced > 0) return unspaced / 3;
  if (words.length >= 4 && words.some((word) => interfaceWord.test(word))) return words.length;
  const ordinary = words.filter((word) => !/\p{Lu}/u.test(word));
  return ordinary.length >= 2 || (ordinary.length === 1 && /[.?!]$/.test(text)) ? words.length : 0;
}

export function sameAsSource(reply: Reply): string | undefined {
  if (!isSame(reply) || areCloseLanguages(reply.sourceLanguage, reply.targetLanguage)) return undefined;
  // `OK`, `PDF`, `GitHub` and `km` are no words to translate.
  const hasWord = wordsIn(reply.source).some((word) => /^\p{L}\P{Lu}{3,}$/u.test(word));
  return hasWord ? "It is the same as the source." : undefined;
}

/** Services change the first letter, the quotation marks and the end mark even of a text that they do not translate. */
function isSame({ source, text, sourceLanguage, targetLanguage }: Reply): boolean {
  if (sourceLanguage === targetLanguage || Math.abs(source.length - text.length) > 4) return false;
  // Most replies lack even the first word.
  if (!text.includes(/(?<=.)[^\s"'“”„‘’«»¿.:?…。：？؟।]+/.exec(source)?.[0] ?? "")) return false;
  return (source === text || plain(source) === plain(text)) && !universal.test(source);
}

function plain(text: string): string {
  const bare = text
    .replace(/["'“”„‘’«»¿.:?…。：？؟।]/g, "")
    .replace(/\s+/g, " ")
    .trim();
  return bare.charAt(0).toLowerCase() + bare.slice(1);
}
