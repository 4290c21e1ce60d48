import { isPseudoCulture, isRightToLeft, languageOf, parseCulture } from "../catalog/culture.ts";
import type { Entry } from "../catalog/entry.ts";
import { cultureOfCommonName, languageName } from "../catalog/languageName.ts";
import type { MessageRules } from "../messages/message.ts";

const namesCulture = /^[$@_]*(culture|locale|lang|language|lng)([ _-]?(code|id|tag))?$|^[$@_]+\.?code$/i;
const namesDirection = /^[$@_]*(?:(?:text|lang|language)[ _-]?)?dir(?:ection)?$/i;
const namesLanguage = /(?:^|[_.$@])lang(?:uage)?[ _-]?name$/i;

/**
 * What a target's file says where the source describes its own culture, as ABP's `"culture": "en"` does, or
 * `direction: ltr`. Such a value can be neither translated nor copied from a parent.
 */
export function ownCultureValue(
  { key, text }: Entry,
  { sourceCulture, targetCulture }: MessageRules,
): string | undefined {
  if (key.length !== 1) return undefined;
  const name = String(key[0]);
  const isSourceLanguage = (culture: string | undefined): boolean =>
    culture !== undefined && languageOf(culture) === languageOf(sourceCulture);
  const inSameCase = (value: string): string => (text === text.toUpperCase() ? value.toUpperCase() : value);

  if (namesDirection.test(name) && /^(?:ltr|rtl)$/i.test(text))
    return inSameCase(isRightToLeft(targetCulture) ? "rtl" : "ltr");
  if (namesCulture.test(name) && isSourceLanguage(parseCulture(text)))
    return inSameCase(text.includes("_") ? targetCulture.replaceAll("-", "_") : targetCulture);
  // A language picker shows this for the file. A service would give the German for "English".
  if (namesLanguage.test(name) && isSourceLanguage(cultureOfCommonName(text)) && !isPseudoCulture(targetCulture))
    return languageName(targetCulture, true);
  return undefined;
}
