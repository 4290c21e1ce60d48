import { byKey, idOf } from "../../catalog/byKey.ts";
import { type Catalog, entriesIn } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import { hashText } from "../../catalog/hashText.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import { type CatalogLedger, culturesOfKey, keysIn, type ReadonlyLedger } from "../../ledger/Ledger.ts";
import type { LedgerRecord } from "../../ledger/record.ts";
import type { PlannedEntry } from "../entry.ts";
import type { CatalogPlan, CulturePlan } from "../plan.ts";
import { fittingRecord } from "../recordOf.ts";

/** A text whose key has left the source, and that may belong under another key now. */
export interface Candidate {
  readonly catalog: Catalog;
  readonly orphan: Entry;
  /** The key under which the ledger knows it. That is a later key of the same text where an old file came back. */
  readonly keyId: string;
  /** Absent where the ledger knows neither its text nor its key. */
  readonly record: LedgerRecord | undefined;
  /** The hashes of the source that its key had last, and of the one that it was written for. */
  readonly sources: ReadonlySet<string>;
  /** Its catalog has no source any more. */
  readonly isSourceless: boolean;
}

/** An entry that has no text. */
export interface Vacancy {
  readonly catalog: Catalog;
  readonly plan: CulturePlan;
  readonly entry: PlannedEntry;
}

export function vacanciesIn(culture: string, plans: readonly CatalogPlan[]): Vacancy[] {
  const vacancies: Vacancy[] = [];
  for (const { catalog, cultures } of plans) {
    const plan = cultures.find((each) => each.culture === culture);
    if (!plan) continue;
    for (const entry of plan.entries.where(({ record }) => !record)) vacancies.push({ catalog, plan, entry });
  }
  return vacancies;
}

/** `sourceless` are catalogs whose source has vanished, so that all their texts are candidates. */
export function candidatesIn(
  culture: string,
  plans: readonly CatalogPlan[],
  sourceless: readonly Catalog[],
  ledger: ReadonlyLedger,
): Candidate[] {
  const candidates: Candidate[] = [];
  const collect = (catalog: Catalog, orphans: readonly Entry[], plan?: CulturePlan): void => {
    const known = ledger.read(catalog.id);
    let lostTexts: ReadonlyMap<string, string> | undefined;
    for (const orphan of orphans.filter(({ text, locked }) => text !== "" && !locked)) {
      const textHash = hashText(orphan.text);
      const recordUnder = (id: string): LedgerRecord | undefined =>
        fittingRecord(known.get(culture, id), "", textHash) ?? fittingRecord(known.history(culture, id), "", textHash);
      let id = idOf(orphan.key, catalog.rules);
      if (!recordUnder(id) && plan) {
        lostTexts ??= lostTextsOf(plan, known);
        id = lostTexts.get(textHash) ?? id;
      }
      const sources = lastSources(known, culture, id);
      const [sourceHash] = sources;
      const record =
        recordUnder(id) ?? (sourceHash === undefined ? undefined : { author: "human", sourceHash, textHash });
      if (record) sources.add(record.sourceHash);
      candidates.push({ catalog, orphan, keyId: id, record, sources, isSourceless: !plan });
    }
  };
  for (const { catalog, cultures } of plans) {
    const plan = cultures.find((each) => each.culture === culture);
    if (plan) collect(catalog, plan.orphans, plan);
  }
  for (const catalog of sourceless) collect(catalog, [...byKey(entriesIn(catalog, culture), catalog.rules).values()]);
  return candidates;
}

/** The keys that have lost their text, by the hash of each text that they have had. */
function lostTextsOf({ culture, stored }: CulturePlan, known: CatalogLedger): Map<string, string> {
  const lost = new Map<string, string>();
  for (const id of keysIn(known, culture)) {
    if (!stored.hasText(id)) for (const { textHash } of known.history(culture, id)) lost.set(textHash, id);
  }
  return lost;
}

function lastSources(known: CatalogLedger, culture: string, id: string): Set<string> {
  let latest = known.get(culture, id);
  if (latest.length === 0) latest = known.history(culture, id).slice(0, 1);
  // A text that was added since the last run has no record, but other cultures know what its key stood for.
  if (latest.length === 0) latest = culturesOfKey(known, id).flatMap((each) => known.get(each, id));
  return new Set(latest.map((each) => each.laterSourceHash ?? each.sourceHash));
}

export function categoryOf({ catalog, orphan }: Candidate): string | undefined {
  return catalog.rules.plurals?.split(orphan.key)?.category;
}

/** Equal for the forms of one plural. */
export function pluralOf({ id, rules }: Catalog, key: Key): string {
  const plural = rules.plurals?.split(key);
  return `${plural?.type} ${keyId(plural?.base ?? key)} ${id}`;
}

/** As `groupBy`, where an item may be in several groups, or in none. */
export function groupByEach<Item>(
  items: readonly Item[],
  groupsOf: (item: Item) => Iterable<string>,
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    for (const name of groupsOf(item)) if (!groups.get(name)?.push(item)) groups.set(name, [item]);
  }
  return groups;
}
