import { byKey, idOf } from "../catalog/byKey.ts";
import type { CatalogRules } from "../catalog/catalog.ts";
import type { Key } from "../catalog/key.ts";
import { baseKeyOf, pluralCategories } from "../catalog/plural.ts";
import type { RequiredText } from "./entry.ts";
import type { StoredEntries } from "./StoredEntries.ts";

/**
 * Where plural forms nest below their key, as in Rails, a culture may give forms to a text of the source, or one text
 * to a plural. The file cannot hold both, so what it has is what is required.
 */
export function inOwnShape(
  texts: readonly RequiredText[],
  stored: StoredEntries,
  rules: CatalogRules,
): readonly RequiredText[] {
  const { plurals } = rules;
  if (plurals?.messageOf) return inOwnVariants(texts, stored, rules);
  const formOf = (base: Key, category: string): Key => plurals?.join({ base, category, type: "cardinal" }) ?? base;
  if (plurals?.isMarked || formOf([""], "other").length === 1) return texts;
  const has = (key: Key): boolean => stored.hasText(idOf(key, rules));
  return texts.flatMap((required) => {
    const { source, sourceHash, form } = required;
    const under = (key: Key): RequiredText => ({ id: idOf(key, rules), source: { ...source, key }, sourceHash });
    const base = source.key.slice(0, -1);
    const category = form?.category ?? plurals?.split(source.key)?.category;
    if (category && has(base)) return category === "other" ? under(base) : [];
    if (form || !has(formOf(source.key, "other"))) return required;
    return pluralCategories
      .map((category) => formOf(source.key, category))
      .filter(has)
      .map(under);
  });
}

/**
 * A culture may have variants of a message that the source lacks. Each answers to the source's last variant, which is
 * the most general one. Where it has only such variants, the source's are not added: they would not fit its selectors.
 */
function inOwnVariants(texts: readonly RequiredText[], stored: StoredEntries, rules: CatalogRules): RequiredText[] {
  const messageId = (key: Key): string => idOf(rules.plurals?.messageOf?.(key) ?? key, rules);
  const shapeId = (key: Key): string => idOf(baseKeyOf(key, rules), rules);
  const shapes = new Set(texts.map(({ source }) => shapeId(source.key)));
  const lastTexts = new Map(texts.map((text) => [messageId(text.source.key), text]));
  const own: RequiredText[] = [];
  const alike = new Set<string>();
  for (const [id, { key, text }] of byKey(stored.list.all(), rules)) {
    const last = text === "" ? undefined : lastTexts.get(messageId(key));
    if (!last) continue;
    if (shapes.has(shapeId(key))) alike.add(messageId(key));
    else own.push({ id, source: { ...last.source, key, hasOwnShape: true }, sourceHash: last.sourceHash });
  }
  const replaced = new Set(own.map(({ source }) => messageId(source.key)).filter((message) => !alike.has(message)));
  return [...texts.filter(({ source }) => !replaced.has(messageId(source.key))), ...own];
}
