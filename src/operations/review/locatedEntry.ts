import { hashText } from "../../ledger/Ledger.ts";
import type { CatalogPlan, CulturePlan, PlannedEntry } from "../../plan/plan.ts";

/** An entry, with the catalog and the culture that it belongs to. */
export interface LocatedEntry {
  readonly catalog: CatalogPlan["catalog"];
  readonly plan: CulturePlan;
  readonly entry: PlannedEntry;
}

/** An entry as a person saw it. What they decided holds only while its source and its text are still those. */
export interface EntryVersion {
  readonly id: string;
  readonly stamp: string;
}

/** The catalog comes last, because only its id can hold a tab. */
export function entryId(catalog: string, culture: string, keyId: string): string {
  return `${culture}\t${keyId}\t${catalog}`;
}

export function seenOf({ catalog, plan, entry }: LocatedEntry): EntryVersion {
  return { id: entryId(catalog.id, plan.culture, entry.id), stamp: stampOf(entry) };
}

/** Changes whenever the entry's source or text does. */
export function stampOf({ sourceHash, current, record }: PlannedEntry): string {
  return sourceHash + (record?.textHash ?? hashText(current?.text ?? ""));
}

/** Gives a function that finds an entry by its id. */
export function entryFinder(catalogs: readonly CatalogPlan[]): (id: string) => LocatedEntry | undefined {
  const byId = new Map(catalogs.map((each) => [each.catalog.id, each]));
  return (id) => {
    const [culture, keyId = "", ...rest] = id.split("\t");
    const found = byId.get(rest.join("\t"));
    const plan = found?.cultures.find((each) => each.culture === culture);
    const entry = plan?.entries.get(keyId);
    return found && plan && entry && { catalog: found.catalog, plan, entry };
  };
}

/** A person wrote or approved its text, whether or not that is sound and up to date. */
export function isPersons({ record }: PlannedEntry): boolean {
  return record?.author === "human";
}

/** Every text that a target culture should have. */
export function locatedEntries(catalogs: readonly CatalogPlan[]): LocatedEntry[] {
  return catalogs.flatMap(({ catalog, cultures }) =>
    cultures.flatMap((plan) => [...plan.entries.values()].map((entry) => ({ catalog, plan, entry }))),
  );
}
