import { hasKey, idOf } from "../catalog/byKey.ts";
import type { Catalog } from "../catalog/catalog.ts";
import type { Entry } from "../catalog/entry.ts";
import { keyId, keyName } from "../catalog/key.ts";
import { hashText } from "../ledger/Ledger.ts";
import { inOwnShape } from "./inOwnShape.ts";
import type { RequiredText } from "./plan.ts";
import { countPlaceholder, groupId, type PluralGroup, pluralGroups, targetForms } from "./pluralGroups.ts";
import type { SourceTexts } from "./sourceTexts.ts";

/** Says which texts each culture of a catalog should have. They differ only in their plural forms. */
export class RequiredTexts {
  readonly #catalog: Catalog;
  readonly #source: SourceTexts;
  readonly #groups: ReadonlyMap<string, PluralGroup>;
  readonly #items = new Set<RequiredText | PluralGroup>();
  #lists: ReadonlyMap<string, number> | undefined;

  /** `earlier` are the texts of an older plan. Those that have only moved to another line are taken over. */
  constructor(catalog: Catalog, source: SourceTexts, earlier?: ReadonlyMap<string, RequiredText>) {
    this.#catalog = catalog;
    this.#source = source;
    const { plurals } = catalog.rules;
    this.#groups = plurals ? pluralGroups(source.entries.values(), plurals, catalog.sourceCulture) : new Map();
    for (const [id, entry] of source.entries) {
      const group = this.#groupOf(entry);
      if (group) this.#items.add(group);
      else if (this.#isTranslatable(entry)) this.#items.add(requiredText(id, entry, earlier?.get(id)));
    }
  }

  /** In the source's order. */
  in(culture: string, held: ReadonlyMap<string, Entry>): RequiredText[] {
    const texts: RequiredText[] = [];
    for (const item of this.#items) {
      if ("forms" in item) texts.push(...this.#formsFor(culture, item, held));
      else texts.push(item);
    }
    return inOwnShape(texts, held, this.#catalog.rules);
  }

  /** Keys that other cultures have, and that have no text to translate. */
  textless(held: ReadonlyMap<string, Entry>): Entry[] {
    return [...this.#source.textless]
      .filter(([id, entry]) => !held.get(id)?.text && !this.#isIgnored(entry))
      .map(([, each]) => each);
  }

  /** A plural form that its culture does not need is unused, but still belongs to a text of the source. */
  isOrphan(id: string, entry: Entry): boolean {
    if (this.#source.entries.has(id) || this.#source.textless.has(id)) return false;
    if (this.#catalog.rules.isBuiltIn?.(keyName(entry.key))) return false;
    // An emptied item only keeps the later ones of its array in their places.
    if (entry.text === "" && typeof entry.key.at(-1) === "number") return false;
    return !entry.locked && !this.#groupOf(entry) && !this.#isIgnored(entry);
  }

  /** True for an entry that the runtime shows although the source lacks it, so that a translator may have added it. */
  extendsSource({ key }: Entry): boolean {
    const { rules } = this.#catalog;
    const index = key.at(-1);
    // A culture's list may be longer than the source's.
    if (typeof index === "number") return index > (this.#lastItems().get(keyId(key.slice(0, -1))) ?? index);
    // Given a count, i18next looks for `files_few` before `files`, whether or not the source has any forms.
    const base = rules.plurals?.split(key)?.base;
    return base !== undefined && countPlaceholder.test(this.#source.entries.get(idOf(base, rules))?.text ?? "");
  }

  /** The index of the last text in each of the source's lists, by the list's key. */
  #lastItems(): ReadonlyMap<string, number> {
    this.#lists ??= new Map(
      [...this.#source.entries.values()].flatMap(({ key }) => {
        const index = key.at(-1);
        return typeof index === "number" ? [[keyId(key.slice(0, -1)), index] as const] : [];
      }),
    );
    return this.#lists;
  }

  /**
   * A translation tool may give every culture the source's own keys, such as `book` and `book_plural` in Polish. Those
   * texts then stand, since new ones under the runtime's keys would hide them.
   */
  #formsFor(culture: string, group: PluralGroup, stored: ReadonlyMap<string, Entry>): RequiredText[] {
    const forms = this.#formsIn(culture, group);
    const isStored = ({ id }: RequiredText): boolean => Boolean(stored.get(id)?.text);
    if (!this.#catalog.rules.plurals?.formsOf || forms.some(isStored)) return forms;
    const asInSource = this.#formsIn(this.#catalog.sourceCulture, group).filter(isStored);
    return asInSource.length > 0 ? asInSource : forms;
  }

  #formsIn(culture: string, group: PluralGroup): RequiredText[] {
    const { plurals } = this.#catalog.rules;
    if (!plurals || this.#isIgnored({ key: group.plural.base, text: "" })) return [];
    return targetForms(group, this.#catalog, culture)
      .filter(([, entry]) => this.#isTranslatable(entry))
      .map(([form, entry]) => {
        const key = plurals.join({ ...group.plural, category: form.category }, culture);
        return {
          id: idOf(key, this.#catalog.rules),
          source: { ...entry, key },
          sourceHash: hashText(entry.text),
          form,
        };
      });
  }

  #groupOf(entry: Entry): PluralGroup | undefined {
    const plural = this.#groups.size > 0 ? this.#catalog.rules.plurals?.split(entry.key) : undefined;
    return plural && this.#groups.get(groupId(plural));
  }

  #isTranslatable(entry: Entry): boolean {
    return entry.text !== "" && !entry.locked && !this.#isIgnored(entry);
  }

  #isIgnored(entry: Entry): boolean {
    return this.#catalog.rules.ignores?.(keyName(entry.key)) ?? false;
  }
}

/**
 * A key that is added moves all later ones down a line. If each of those got a new source, it would need a new planned
 * entry in every culture. So a plan has its own copy of each source, and the next plan updates that copy's line.
 */
function requiredText(id: string, entry: Entry, earlier: RequiredText | undefined): RequiredText {
  if (!earlier || earlier.form || !differOnlyInLine(earlier.source, entry))
    return { id, source: { ...entry }, sourceHash: hashText(entry.text) };
  // The equal texts are replaced too, since the old ones keep the whole old file in memory.
  return { id, source: Object.assign(earlier.source, entry), sourceHash: earlier.sourceHash };
}

function differOnlyInLine(a: Entry, b: Entry): boolean {
  const fields = Object.keys(a) as (keyof Entry)[];
  const isSame = (field: keyof Entry): boolean =>
    field === "key" ? hasKey(a, b.key) : field === "line" || a[field] === b[field];
  return fields.length === Object.keys(b).length && fields.every((field) => field in b && isSame(field));
}
