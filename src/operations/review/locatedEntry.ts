import { hashText } from "../../catalog/hashText.ts";
import { keyId as idOfKey, type Key } from "../../catalog/key.ts";
import type { PlannedEntry } from "../../plan/entry.ts";
import type { CatalogPlan, CulturePlan } from "../../plan/plan.ts";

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

/** The stamp of a text, or of a plural's forms together. */
export function stampOfAll(forms: readonly LocatedEntry[]): string {
  return forms.map(({ entry }) => stampOf(entry)).join("");
}

/** The plural that the entry is a form of. Its `id` stands where a key's does in `entryId`, and is never one. */
export function pluralOf({ catalog, entry }: LocatedEntry): { id: string; base: Key } | undefined {
  const plural = entry.form && catalog.rules.plurals?.split(entry.source.key);
  return plural && { id: `${plural.type} ${idOfKey(plural.base)}`, base: plural.base };
}

/** Gives a function that finds what an id names: one entry, all the forms of a plural, or nothing. */
export function entryFinder(catalogs: readonly CatalogPlan[]): (id: string) => readonly LocatedEntry[] {
  const byId = new Map(catalogs.map((each) => [each.catalog.id, each]));
  const plurals = new Map<CulturePlan, Map<string, LocatedEntry[]>>();
  return (id) => {
    const [culture, keyId = "", ...rest] = id.split("\t");
    const found = byId.get(rest.join("\t"));
    const plan = found?.cultures.find((each) => each.culture === culture);
    if (!found || !plan) return [];
    const entry = plan.entries.get(keyId);
    if (entry) return [{ catalog: found.catalog, plan, entry }];
    if (!plurals.has(plan)) plurals.set(plan, pluralsIn(found.catalog, plan));
    return plurals.get(plan)?.get(keyId) ?? [];
  };
}

/** The forms of each of a culture's plurals, by the plural's id. */
export function pluralsIn(catalog: LocatedEntry["catalog"], plan: CulturePlan): Map<string, LocatedEntry[]> {
  const plurals = new Map<string, LocatedEntry[]>();
  for (const entry of plan.entries.values()) {
    const id = entry.form && pluralOf({ catalog, plan, entry })?.id;
    if (id) plurals.set(id, [...(plurals.get(id) ?? []), { catalog, plan, entry }]);
  }
  return plurals;
}

export function hasText({ entry }: LocatedEntry): boolean {
  return Boolean(entry.current?.text);
}

/** A person wrote or approved its text, whether or not that is sound and up to date. */
export function isPersons({ record }: PlannedEntry): boolean {
  return record?.author === "human";
}

/** Every text that a target culture should have. */
export function locatedEntries(catalogs: readonly CatalogPlan[]): LocatedEntry[] {
  return catalogs.flatMap(({ catalog, cultures }) =>
    cultures.flatMap((plan) => plan.entries.values().map((entry) => ({ catalog, plan, entry }))),
  );
}
