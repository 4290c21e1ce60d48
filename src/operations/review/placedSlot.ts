import { hashText } from "../../ledger/Ledger.ts";
import type { CatalogPlan, CulturePlan, Slot } from "../../plan/plan.ts";

/** A slot, with the catalog and the culture that it belongs to. */
export interface PlacedSlot {
  readonly catalog: CatalogPlan["catalog"];
  readonly plan: CulturePlan;
  readonly slot: Slot;
}

/** A slot as a person saw it. What they decided holds only while its source and its text are still those. */
export interface Seen {
  readonly id: string;
  readonly stamp: string;
}

/** The catalog comes last, because only its id can hold a tab. */
export function slotId(catalog: string, culture: string, keyId: string): string {
  return `${culture}\t${keyId}\t${catalog}`;
}

export function seenOf({ catalog, plan, slot }: PlacedSlot): Seen {
  return { id: slotId(catalog.id, plan.culture, slot.wanted.id), stamp: stampOf(slot) };
}

export function stampOf({ wanted, current, record }: Slot): string {
  return wanted.sourceHash + (record?.textHash ?? hashText(current?.text ?? ""));
}

/** Gives a function that finds a slot by its id. */
export function slotFinder(catalogs: readonly CatalogPlan[]): (id: string) => PlacedSlot | undefined {
  const byId = new Map(catalogs.map((each) => [each.catalog.id, each]));
  return (id) => {
    const [culture, keyId = "", ...rest] = id.split("\t");
    const found = byId.get(rest.join("\t"));
    const plan = found?.cultures.find((each) => each.culture === culture);
    const slot = plan?.slots.get(keyId);
    return found && plan && slot && { catalog: found.catalog, plan, slot };
  };
}

/** A person wrote or approved its text, whether or not that is sound and up to date. */
export function isPersons({ record }: Slot): boolean {
  return record?.author === "human";
}
