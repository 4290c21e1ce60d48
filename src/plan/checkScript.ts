import { isCode } from "../catalog/codeValue.ts";
import { isPseudoCulture, languageOf } from "../catalog/culture.ts";
import { foreignScript } from "../catalog/foreignScript.ts";
import { guessLanguage } from "../catalog/guessLanguage.ts";
import { hashNumber } from "../catalog/hashText.ts";
import { cultureOfCommonName, cultureOfName, languageName } from "../catalog/languageName.ts";
import type { Problem } from "../catalog/problem.ts";
import { isDue, type RequiredText } from "./entry.ts";
import type { CulturePlan } from "./plan.ts";

const sampleSize = 20;
const fewestForWarning = 3;
// Codes of countries that are also codes of other languages in the same script, and the language that is meant.
const countryLanguages: Readonly<Record<string, string>> = { se: "sv", br: "pt", co: "es", ch: "de", lu: "fr" };

interface Pair {
  readonly source: string;
  readonly text: string;
}

/** Before a file gains texts, checks that people wrote it in the language that its name gives, as far as that shows. */
export function checkScript({ culture, entries, stored }: CulturePlan, file: string): Problem | undefined {
  if (isPseudoCulture(culture) || !entries.some(isDue)) return undefined;
  const translated = entries
    .requiredWhere(({ record }) => record?.author === "human")
    .filter(({ id, sourceHash }) => stored.list.hashNumberAt(stored.positionOf(id)) !== hashNumber(sourceHash));
  const textOf = ({ id }: RequiredText): string => stored.list.textAt(stored.positionOf(id));
  const step = Math.ceil(translated.length / sampleSize);
  const sample = translated.filter((_, index) => index % step === 0).map(textOf);
  const meant = Object.hasOwn(countryLanguages, culture) ? countryLanguages[culture] : undefined;
  const isOtherLanguage = meant !== undefined && guessLanguage(sample) === meant;
  if (!isOtherLanguage && !foreignScript(sample, culture)) return undefined;

  const pairs = translated.map((each): Pair => ({ source: each.source.text, text: textOf(each) }));
  // A language picker shows each language's name in that language, whatever the culture.
  const wording = pairs.filter(
    ({ text }) => !isCode(text) && !cultureOfCommonName(text) && (pairs.length > sampleSize || !cultureOfName(text)),
  );
  const found = foreignScript(
    wording.map(({ text }) => text),
    culture,
  );
  if (!isOtherLanguage && !found) return undefined;
  const cause = isOtherLanguage
    ? `Its texts read as ${languageName(meant)}, and not as ${languageName(culture)} (${culture})`
    : `Its texts are not in the script of ${languageName(culture)} (${culture})`;
  const suggestion = isOtherLanguage ? meant : found === "latin" && languageOf(culture) === "sr" ? "sr-Latn" : "…";
  const advice = `If the name means another culture, say which in "cultureAliases": {"${culture}": "${suggestion}"}.`;
  if (isOtherLanguage || found === "other" || areTranslations(wording))
    return { severity: "error", code: "script", file, culture, message: `${cause}, so it is not filled. ${advice}` };
  if (wording.filter(({ text }) => /\p{L}/u.test(text)).length < fewestForWarning) return undefined;
  return { severity: "warning", code: "script", file, culture, message: `${cause}. ${advice}` };
}

/** Texts in Latin letters may also be names, or copies of an earlier source. Translations have words of their own. */
function areTranslations(pairs: readonly Pair[]): boolean {
  const wordsOf = (text: string): string[] => text.toLowerCase().match(/\p{L}{3,}/gu) ?? [];
  const inSource = new Set(pairs.flatMap(({ source }) => wordsOf(source)));
  const words = pairs.flatMap(({ text }) => wordsOf(text));
  const own = words.filter((word) => !inSource.has(word));
  return (
    new Set(own).size >= 3 && own.length * 2 > words.length && guessLanguage(pairs.map(({ text }) => text)) !== "en"
  );
}
