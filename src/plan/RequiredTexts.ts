import { idOf } from "../catalog/byKey.ts";
import type { Catalog } from "../catalog/catalog.ts";
import type { Entry } from "../catalog/entry.ts";
import { hashNumber, hashText } from "../catalog/hashText.ts";
import { keyId, keyName } from "../catalog/key.ts";
import type { CatalogLedger } from "../ledger/Ledger.ts";
import { ownRulesOf, type RequiredText } from "./entry.ts";
import { inOwnShape } from "./inOwnShape.ts";
import { countPlaceholder, groupId, type PluralGroup, pluralGroups, targetForms } from "./pluralGroups.ts";
import type { StoredEntries } from "./StoredEntries.ts";
import type { SourceTexts } from "./sourceTexts.ts";
import { isCredits, keysVariedBy } from "./translatorsKeys.ts";

/** The texts that a culture should have, in the source's order. Cultures that need the same ones share a list. */
export interface RequiredList {
  readonly texts: readonly RequiredText[];
  /** Each text's index, by its id. */
  readonly indexes: ReadonlyMap<string, number>;
  /**
   * For each text, a hash of all that its standing depends on in the source and in the ledger. It is NaN where the
   * ledger has unsaved changes for it.
   */
  readonly stamps: Float64Array;
}

/** Says which texts each culture of a catalog should have. They differ only in their plural forms. */
export class RequiredTexts {
  readonly #catalog: Catalog;
  readonly #source: SourceTexts;
  readonly #ledger: CatalogLedger;
  readonly #groups: ReadonlyMap<string, PluralGroup>;
  readonly #items = new Set<RequiredText | PluralGroup>();
  /** By the plural forms that they have. */
  readonly #byForms = new Map<string, RequiredList>();
  #lastIndexes: ReadonlyMap<string, number> | undefined;

  constructor(catalog: Catalog, source: SourceTexts, ledger: CatalogLedger) {
    this.#ledger = ledger;
    this.#catalog = catalog;
    this.#source = source;
    const { plurals } = catalog.rules;
    this.#groups = plurals ? pluralGroups(source.entries.values(), plurals, catalog.sourceCulture) : new Map();
    for (const [id, entry] of source.entries) {
      const group = this.#groupOf(entry);
      if (group) this.#items.add(group);
      else if (this.#isTranslatable(entry))
        this.#items.add({ id, source: entry, sourceHash: source.hashOf(entry.text) });
    }
  }

  in(culture: string, stored: StoredEntries): RequiredList {
    const groups = [...this.#groups.values()];
    const forms = new Map(groups.map((group) => [group, this.#formsFor(culture, group, stored)]));
    const name = JSON.stringify([...forms.values()]);
    const list =
      this.#byForms.get(name) ??
      listOf(
        [...this.#items].flatMap((item) => ("forms" in item ? (forms.get(item) ?? []) : item)),
        this.#ledger,
      );
    this.#byForms.set(name, list);
    const shaped = inOwnShape(list.texts, stored, this.#catalog.rules);
    const isSame =
      shaped === list.texts ||
      (shaped.length === list.texts.length && shaped.every((text, index) => text === list.texts[index]));
    return isSame ? list : listOf(shaped, this.#ledger);
  }

  /** Keys that other cultures have, and that have no text to translate. */
  textless(stored: StoredEntries): Entry[] {
    return [...this.#source.textless]
      .filter(([id, entry]) => !stored.hasText(id) && !this.#isIgnored(entry))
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

  /** True for an entry that a translator may have added: their credits, or one that the runtime shows without a source. */
  extendsSource({ key }: Entry): boolean {
    const { rules } = this.#catalog;
    if (isCredits(key)) return true;
    const index = key.at(-1);
    // A culture's list may be longer than the source's.
    if (typeof index === "number") return index > (this.#lastItems().get(keyId(key.slice(0, -1))) ?? index);
    if (keysVariedBy(key).some((each) => this.#source.entries.has(idOf(each, rules)))) return true;
    // Given a count, i18next looks for `files_few` before `files`, whether or not the source has any forms.
    const base = rules.plurals?.split(key)?.base;
    return base !== undefined && countPlaceholder.test(this.#source.entries.get(idOf(base, rules))?.text ?? "");
  }

  /** The index of the last text in each of the source's lists, by the list's key. */
  #lastItems(): ReadonlyMap<string, number> {
    this.#lastIndexes ??= new Map(
      [...this.#source.entries.values()].flatMap(({ key }) => {
        const index = key.at(-1);
        return typeof index === "number" ? [[keyId(key.slice(0, -1)), index] as const] : [];
      }),
    );
    return this.#lastIndexes;
  }

  /**
   * A translation tool may give every culture the source's own keys, such as `book` and `book_plural` in Polish. Those
   * texts then stand, since new ones under the runtime's keys would hide them.
   */
  #formsFor(culture: string, group: PluralGroup, stored: StoredEntries): RequiredText[] {
    const forms = this.#formsIn(culture, group);
    const isStored = ({ id }: RequiredText): boolean => stored.hasText(id);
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
          sourceHash: this.#source.hashOf(entry.text),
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

/** Of two texts with one id, the later takes the place of the earlier. */
function listOf(all: readonly RequiredText[], ledger: CatalogLedger): RequiredList {
  const texts: RequiredText[] = [];
  const indexes = new Map<string, number>();
  for (const text of all) {
    const index = indexes.get(text.id) ?? texts.length;
    indexes.set(text.id, index);
    texts[index] = text;
  }
  return { texts, indexes, stamps: new Float64Array(texts.map((text) => stampOf(text, ledger))) };
}

function stampOf(required: RequiredText, ledger: CatalogLedger): number {
  const { id, source, sourceHash } = required;
  const details = [ownRulesOf(required), source.hasOwnShape, source.identifier];
  const hash = details.some(Boolean) ? hashText(JSON.stringify([sourceHash, ...details])) : sourceHash;
  return hashNumber(hash) + (ledger.lines.get(id)?.hash() ?? 0);
}
