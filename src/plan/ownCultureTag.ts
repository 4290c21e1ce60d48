import { languageOf, parseCulture } from "../catalog/culture.ts";
import type { Entry } from "../catalog/entry.ts";
import type { MessageRules } from "../messages/message.ts";

const namesCulture = /^[$@_]*(culture|locale|lang|language|lng)([ _-]?(code|id|tag))?$|^[$@_]+\.?code$/i;

/**
 * What a target's file says where the source names its own culture, as ABP's `"culture": "en"` does. The runtime reads
 * that as a tag, so it can be neither translated nor copied from a parent.
 */
export function ownCultureTag(
  { key, text }: Entry,
  { sourceCulture, targetCulture }: MessageRules,
): string | undefined {
  if (key.length !== 1 || !namesCulture.test(String(key[0]))) return undefined;
  const named = parseCulture(text);
  if (named === undefined || languageOf(named) !== languageOf(sourceCulture)) return undefined;
  const tag = text.includes("_") ? targetCulture.replaceAll("-", "_") : targetCulture;
  return text === text.toUpperCase() ? tag.toUpperCase() : tag;
}
