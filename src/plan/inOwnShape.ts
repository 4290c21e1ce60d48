import { idOf } from "../catalog/byKey.ts";
import type { CatalogRules } from "../catalog/catalog.ts";
import type { Entry } from "../catalog/entry.ts";
import type { Key } from "../catalog/key.ts";
import { pluralCategories } from "../catalog/plural.ts";
import type { RequiredText } from "./plan.ts";

/**
 * Where plural forms nest below their key, as in Rails, a culture may give forms to a text of the source, or one text
 * to a plural. The file cannot hold both, so what it has is what is required.
 */
export function inOwnShape(
  texts: RequiredText[],
  entries: ReadonlyMap<string, Entry>,
  rules: CatalogRules,
): RequiredText[] {
  const { plurals } = rules;
  const formOf = (base: Key, category: string): Key => plurals?.join({ base, category, type: "cardinal" }) ?? base;
  if (plurals?.isMarked || formOf([""], "other").length === 1) return texts;
  const has = (key: Key): boolean => Boolean(entries.get(idOf(key, rules))?.text);
  return texts.flatMap((required) => {
    const { source, sourceHash, form } = required;
    const under = (key: Key): RequiredText => ({ id: idOf(key, rules), source: { ...source, key }, sourceHash });
    const base = source.key.slice(0, -1);
    if (form && has(base)) return form.category === "other" ? under(base) : [];
    if (form || !has(formOf(source.key, "other"))) return required;
    return pluralCategories
      .map((category) => formOf(source.key, category))
      .filter(has)
      .map(under);
  });
}
