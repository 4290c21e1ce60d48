import { idOf } from "../catalog/byKey.ts";
import { entriesIn, sourceOf } from "../catalog/catalog.ts";
import type { Entry } from "../catalog/entry.ts";
import { keyName } from "../catalog/key.ts";
import type { AddedKey } from "../operations/fill/fillReport.ts";
import type { Followed } from "../operations/history/followHistory.ts";
import type { ProjectPlan } from "../operations/planProject.ts";
import type { KeyUsage } from "../operations/scan/keyUsage.ts";
import { underLock } from "../operations/underLock.ts";
import type { StoredCatalog } from "../stores/store.ts";
import type { KeyChange, WrittenText } from "./status.ts";

const mostTexts = 5_000;
// A key that leaves the code later than this was not half typed, and is the user's to remove.
const typingMs = 10 * 60_000;
// Likewise, where a computed key might still be this one.
const typingDespiteDoubtMs = 60_000;

/** Entries to remove, by catalog and culture. */
type Removals = Map<StoredCatalog, Map<string, Entry[]>>;

/**
 * What this daemon has written. An editor that saves as you type makes it translate `che` and `checko` on the way to
 * `checkout`, so it takes its texts back when their key goes. It never removes a text that anybody else wrote or changed.
 */
export class OwnTexts {
  /** By catalog, culture and key, oldest first. */
  readonly #texts = new Map<string, string>();
  /** When a scan of the code added each key, by catalog and key. */
  readonly #scannedAt = new Map<string, number>();

  record(texts: readonly WrittenText[]): void {
    for (const { catalog, culture, key, text } of texts.slice(-mostTexts)) {
      this.#texts.set(`${catalog}\n${culture}\n${key}`, text);
    }
    for (const id of this.#texts.keys()) {
      if (this.#texts.size <= mostTexts) break;
      this.#texts.delete(id);
    }
  }

  recordScanned(keys: readonly AddedKey[], { catalogs }: ProjectPlan): void {
    const sourceCultures = new Map(catalogs.map(({ catalog }) => [catalog.id, catalog.sourceCulture]));
    for (const { catalog, key } of keys) this.#scannedAt.set(`${catalog}\n${key}`, performance.now());
    this.record(keys.map((each) => ({ ...each, culture: sourceCultures.get(each.catalog) ?? "" })));
  }

  follow(renames: readonly Followed[]): void {
    for (const { catalog, culture, key, fromCatalog, fromKey } of renames) {
      const text = this.#texts.get(`${fromCatalog}\n${culture}\n${fromKey}`);
      if (text !== undefined && key !== undefined) this.record([{ catalog, culture, key, text }]);
    }
  }

  /** On another branch, the same texts may be committed ones. */
  forget(): void {
    this.#texts.clear();
    this.#scannedAt.clear();
  }

  /** Whether a scan added a key so lately that it may have been half typed. */
  hasFreshKeys(): boolean {
    for (const [id, at] of this.#scannedAt) if (performance.now() - at > typingMs) this.#scannedAt.delete(id);
    return this.#scannedAt.size > 0;
  }

  /** Removes its own orphans, and from every culture the `unused` keys that its scan has just added. */
  async takeBack(root: string, plan: ProjectPlan, unused: KeyUsage["unused"]): Promise<KeyChange[]> {
    if (this.#texts.size === 0) return [];
    const removals: Removals = new Map();
    const remove = (catalog: StoredCatalog, culture: string, entry: Entry): void => {
      const byCulture = removals.get(catalog) ?? new Map<string, Entry[]>();
      removals.set(catalog, byCulture.set(culture, [...(byCulture.get(culture) ?? []), entry]));
    };
    for (const { catalog, cultures } of plan.catalogs) {
      for (const { culture, orphans } of cultures) {
        for (const entry of orphans) if (this.#isOwn(plan, catalog, culture, entry)) remove(catalog, culture, entry);
      }
      for (const each of unused) {
        if (each.catalog.catalog.id !== catalog.id || !this.#wasHalfTyped(each)) continue;
        const copies = entriesOfKey(catalog, each.entry);
        if (!copies.every(([culture, entry]) => this.#isOwn(plan, catalog, culture, entry))) continue;
        for (const [culture, entry] of copies) remove(catalog, culture, entry);
      }
    }
    return removals.size > 0 ? underLock(root, undefined, () => this.#write(removals)) : [];
  }

  #wasHalfTyped({ catalog: { catalog }, entry, doubt }: KeyUsage["unused"][number]): boolean {
    const addedAt = this.#scannedAt.get(`${catalog.id}\n${keyName(entry.key)}`);
    return addedAt !== undefined && performance.now() - addedAt < (doubt ? typingDespiteDoubtMs : typingMs);
  }

  #isOwn({ ledgerFile }: ProjectPlan, catalog: StoredCatalog, culture: string, entry: Entry): boolean {
    if (this.#texts.get(`${catalog.id}\n${culture}\n${keyName(entry.key)}`) !== entry.text) return false;
    // A text that was approved is a person's, though it has not changed.
    const records = ledgerFile.ledger.read(catalog.id).get(culture, idOf(entry.key, catalog.rules));
    return !entry.approved && !entry.locked && records.every(({ author }) => author === "machine");
  }

  async #write(removals: Removals): Promise<KeyChange[]> {
    const changes = new Map<string, KeyChange & { readonly cultures: string[] }>();
    for (const [catalog, byCulture] of removals) {
      const order = sourceOf(catalog).map(({ key }) => key);
      for (const [culture, entries] of byCulture) {
        const writes = entries.map(({ key, text }) => ({ key, text: undefined, expected: text }));
        for (const write of (await catalog.write(culture, writes, order)).written) {
          const [key, id] = [keyName(write.key), `${catalog.id}\n${keyName(write.key)}`];
          const change = changes.get(id) ?? { catalog: catalog.id, key, kind: "taken-back", cultures: [] };
          changes.set(id, change);
          change.cultures.push(culture);
          this.#texts.delete(`${catalog.id}\n${culture}\n${key}`);
        }
      }
    }
    return [...changes.values()];
  }
}

/** The key's entry in each culture that has it. */
function entriesOfKey(catalog: StoredCatalog, { key }: Entry): [string, Entry][] {
  const id = idOf(key, catalog.rules);
  return [...catalog.cultures.keys()].flatMap((culture) =>
    entriesIn(catalog, culture)
      .filter((entry) => idOf(entry.key, catalog.rules) === id)
      .map((entry): [string, Entry] => [culture, entry]),
  );
}
