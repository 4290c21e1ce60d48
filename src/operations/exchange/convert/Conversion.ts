import { byKey, idOf } from "../../../catalog/byKey.ts";
import { entriesIn } from "../../../catalog/catalog.ts";
import type { Entry } from "../../../catalog/entry.ts";
import { hashText } from "../../../catalog/hashText.ts";
import { keyName } from "../../../catalog/key.ts";
import type { Problem } from "../../../catalog/problem.ts";
import type { Ledger } from "../../../ledger/Ledger.ts";
import { unknownSourceHash } from "../../../ledger/record.ts";
import type { CatalogPlan } from "../../../plan/plan.ts";
import { sourceTexts } from "../../../plan/sourceTexts.ts";
import type { StoredCatalog, Write } from "../../../stores/store.ts";
import { KeyMap } from "./KeyMap.ts";
import type { Target } from "./target.ts";

/** An entry on its way to the target. */
export interface Copy extends Write {
  readonly text: string;
  readonly original: Entry;
}

/** What converting one catalog writes. Making it changes nothing. */
export class Conversion {
  readonly plan: CatalogPlan<StoredCatalog>;
  readonly target: Target;
  /** The target as it was before. */
  readonly before: StoredCatalog;
  readonly keys: KeyMap;
  /** By culture, the source's first. */
  readonly copies: Map<string, Copy[]> = new Map();
  readonly problems: Problem[] = [];

  constructor(plan: CatalogPlan<StoredCatalog>, target: Target, before: StoredCatalog, ledger: Ledger) {
    this.plan = plan;
    this.target = target;
    this.before = before;
    const { catalog } = plan;
    const own = entriesIn(catalog, catalog.sourceCulture);
    const implied = sourceTexts(catalog, own, ledger.read(catalog.id), []);
    const sources = implied === "vanished" ? own : [...implied.entries.values()];
    this.keys = new KeyMap(catalog, sources, before, target);
    // Where the key was the text and the target's runtime does not know that, the source texts are spelled out.
    const added = before.rules.keyIsText === false ? sources.slice(byKey(own, catalog.rules).size) : [];
    this.#copy(catalog.sourceCulture, [...own, ...added]);
    for (const culture of catalog.targetCultures) {
      // An empty entry would stop the target's runtime from falling back.
      const filled = entriesIn(catalog, culture).filter(({ text }) => text !== "");
      this.#copy(culture, filled);
    }
  }

  /** Lets machine and outdated texts stay so in the target. Returns whether the ledger changed. */
  record(ledger: Ledger): boolean {
    const { catalog, keyIsText } = this.plan;
    const [from, to] = [ledger.read(catalog.id), ledger.of(this.before.id)];
    let isChanged = false;
    for (const [culture, copies] of this.copies) {
      for (const { original, key } of copies) {
        // The target may have no mark like gettext's `fuzzy`, so the ledger says that the text is for another source.
        const marked = { author: "human", sourceHash: unknownSourceHash, textHash: hashText(original.text) } as const;
        for (const record of original.outdated ? [marked] : from.get(culture, idOf(original.key, catalog.rules))) {
          to.add(
            culture,
            idOf(key, this.before.rules),
            original.approved ? { ...record, author: "human", provider: undefined } : record,
          );
          isChanged = true;
        }
      }
    }
    // Without the mark, a source that has only some of the keys would make orphans of the rest.
    const needsMark = isChanged || this.copies.has(catalog.sourceCulture);
    if (!keyIsText || !needsMark || this.before.rules.keyIsText === false) return isChanged;
    to.keyIsText = true;
    return true;
  }

  #copy(culture: string, entries: readonly Entry[]): void {
    const { catalog, cultures } = this.plan;
    const { rules } = this.before;
    const planned = cultures.find((each) => each.culture === culture)?.entries;
    const held = byKey(entriesIn(this.before, culture), rules);
    const forms = this.before.pluralForms?.(culture)?.map(({ category }) => category);
    const counted = byKey(entries, catalog.rules);
    const copies = new Map<string, Copy>();
    const leave = ({ key, line }: Entry, severity: Problem["severity"], message: string): void => {
      const file = catalog.locate(culture);
      this.problems.push({ severity, code: "unconverted", file, line, culture, key: keyName(key), message });
    };
    for (const entry of entries) {
      const winner = counted.get(idOf(entry.key, catalog.rules));
      if (winner?.text !== entry.text) leave(entry, "warning", "The key is repeated, and this is not the text in use.");
    }
    for (const [sourceId, original] of counted) {
      const key = this.keys.of(original.key);
      const id = idOf(key, rules);
      const rival = copies.get(id);
      const category = forms && rules.plurals?.split(key)?.category;
      if (rival) leave(original, "error", `In the target, its key is the same as "${keyName(rival.original.key)}".`);
      else if (!original.text && !this.target.holdsEmpty) leave(original, "warning", "The target has no empty texts.");
      else if (category && !forms.includes(category)) leave(original, "warning", "The target has no such plural form.");
      else {
        const isMachine = planned?.get(sourceId)?.record?.author === "machine";
        const author = isMachine ? "machine" : original.approved ? "human" : undefined;
        const { text, comment, locked, keep } = original;
        const notes = { comment, locked, keep };
        copies.set(id, { ...notes, key, text, author, expected: held.get(id)?.text, original });
      }
    }
    if (copies.size > 0) this.copies.set(culture, [...copies.values()]);
  }
}
