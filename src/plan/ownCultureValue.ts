import { isPseudoCulture, isRightToLeft, languageOf, parseCulture } from "../catalog/culture.ts";
import type { CultureDetail, Entry } from "../catalog/entry.ts";
import { cultureOfCommonName, languageName } from "../catalog/languageName.ts";
import type { MessageRules } from "../messages/message.ts";
import type { PeoplesTexts } from "./PeoplesTexts.ts";

/** Top-level keys that tell by themselves, where no other culture shows it yet. */
const usualKeys: Partial<Record<CultureDetail, RegExp>> = {
  tag: /^[$@_]*(culture|locale|lang|language|lng)([ _-]?(code|id|tag|name))?$|^[$@_]+\.?code$/i,
  direction: /^[$@_]*(?:(?:text|lang|language)[ _-]?)?dir(?:ection)?$/i,
  name: /(?:^|[_.$@])(?:lang|language|locale|native)[ _-]?(?:display[ _-]?)?name$/i,
};

/**
 * What a target's file says where the source describes its own culture, as ABP's `"culture": "en"` does, or
 * `direction: ltr`. Such a value can be neither translated nor copied from a parent.
 */
export function ownCultureValue(entry: Entry, { sourceCulture, targetCulture }: MessageRules): string | undefined {
  const { text } = entry;
  const detail = entry.describesCulture ?? detailByKey(entry, sourceCulture);
  if (detail === "direction") return inCaseOf(text, isRightToLeft(targetCulture) ? "rtl" : "ltr");
  if (detail === "tag") return inCaseOf(text, text.includes("_") ? targetCulture.replaceAll("-", "_") : targetCulture);
  // A language picker shows this for the file. A service would give the German for "English".
  return detail && !isPseudoCulture(targetCulture) ? languageName(targetCulture, detail === "name") : undefined;
}

/** Marks the source texts for which the other cultures describe themselves, whatever their keys. It changes the map. */
export function markCultureDetails(source: Map<string, Entry>, sourceCulture: string, people: PeoplesTexts): void {
  for (const [id, entry] of source) {
    const detail = entry.locked ? undefined : detailOf(entry.text, sourceCulture);
    if (!detail) continue;
    const texts = people.textsByCulture(id).filter(([, text]) => text !== entry.text);
    const own = texts.filter(([culture, text]) => detailOf(text, culture) === detail);
    // Rarer languages' names are not recognised, so a third is enough.
    if (own.length === 0 || own.length * 3 < texts.length) continue;
    const inEnglish = detail === "name" ? own.filter(([culture, text]) => text === languageName(culture)) : [];
    source.set(id, { ...entry, describesCulture: inEnglish.length * 2 > own.length ? "englishName" : detail });
  }
}

function detailByKey({ key, text }: Entry, culture: string): CultureDetail | undefined {
  const detail = key.length === 1 ? detailOf(text, culture) : undefined;
  return detail && usualKeys[detail]?.test(`${key[0]}`) ? detail : undefined;
}

/** Which detail of this culture the text is, if any. */
function detailOf(text: string, culture: string): CultureDetail | undefined {
  if (text.length > 30) return undefined;
  if (/^(?:ltr|rtl)$/i.test(text)) return "direction";
  const isOwn = (found: string | undefined): boolean =>
    found !== undefined && languageOf(found) === languageOf(culture);
  if (/^[a-z]{2,3}(?:[-_]\w{2,4}){0,2}$/i.test(text) && isOwn(parseCulture(text))) return "tag";
  return isOwn(cultureOfCommonName(text.replace(/ ?\(.*/, ""))) ? "name" : undefined;
}

/** `en` shows nothing of a region's case, and `en-us` does. */
function inCaseOf(model: string, value: string): string {
  if (model === model.toUpperCase()) return value.toUpperCase();
  return /[-_]/.test(model) && model === model.toLowerCase() ? value.toLowerCase() : value;
}
