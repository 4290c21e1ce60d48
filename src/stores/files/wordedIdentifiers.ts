import { byKey, idOf, type KeyRules } from "../../catalog/byKey.ts";
import { isCreditsSlot } from "../../catalog/codeValue.ts";
import { EntryList } from "../../catalog/EntryList.ts";
import type { Entry } from "../../catalog/entry.ts";
import { textOfKey } from "../../catalog/textOfKey.ts";

/**
 * A template may have identifiers for source texts, such as `msgid "USERS_CREATE"`. The file in the source's own language
 * then has their words, and those are what to translate. Where that file only rewords a text, the template stands.
 */
export function withWordedIdentifiers(template: EntryList, inSourceLanguage: EntryList, rules: KeyRules): EntryList {
  const isIdentifier = ({ text }: Entry): boolean => text !== "" && textOfKey([text], true) === undefined;
  const identifiers = new Set(template.all().filter(isIdentifier));
  if (identifiers.size === 0) return template;
  // Among identifiers, a lone word such as `ADMIN` is one too.
  if (identifiers.size * 2 > template.length)
    for (const entry of template.all()) if (!/\s/.test(entry.text)) identifiers.add(entry);

  const worded = byKey(inSourceLanguage.all(), rules);
  const entries = template.all().map((entry) => {
    const own = identifiers.has(entry) && !isCreditsSlot(entry.text) ? worded.get(idOf(entry.key, rules)) : undefined;
    return own?.text && !own.outdated && own.text !== entry.text
      ? { ...entry, text: own.text, identifier: entry.text }
      : entry;
  });
  return entries.some((entry, index) => entry !== template.at(index)) ? new EntryList(entries) : template;
}
