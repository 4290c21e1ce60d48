import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import type { PluralKeys } from "../../catalog/plural.ts";

/**
 * Whether some translation has a plural form more than the source, as Czech has `few`. Without that sign, `one` and
 * `other` may be keys that the application's own code picks.
 */
export function hasFurtherForm(
  plurals: PluralKeys,
  source: readonly Entry[],
  targetKeys: () => readonly (readonly Key[])[],
): boolean {
  const ids = new Set(source.filter(({ key }) => plurals.split(key)).map(({ key }) => keyId(key)));
  const isFurtherForm = (key: Key): boolean => {
    const form = plurals.split(key);
    if (!form || !/^(?:two|few|many)$/.test(form.category)) return false;
    return !ids.has(keyId(key)) && ids.has(keyId(plurals.join({ ...form, category: "other" })));
  };
  return ids.size > 0 && targetKeys().some((keys) => keys.some(isFurtherForm));
}
