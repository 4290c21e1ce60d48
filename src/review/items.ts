import type { Entry } from "../catalog/entry.ts";
import { type Key, keyId } from "../catalog/key.ts";
import type { State } from "../catalog/state.ts";
import { entryId, type LocatedEntry, pluralOf, pluralsIn } from "../operations/review/locatedEntry.ts";
import type { RowFinding } from "./protocol.ts";

/** What a row is made from: an entry, the forms of a plural, or a stored entry that has no source text. */
export interface Item extends Omit<LocatedEntry, "entry"> {
  /** The id of its key, or of its plural. */
  readonly keyId: string;
  readonly key: Key;
  /** None for an orphan, or for a key that only other cultures have. */
  readonly forms: readonly LocatedEntry[];
  readonly stored?: Entry;
  readonly state: State;
  readonly findings: readonly RowFinding[];
  readonly rank: number;
  /** Who wrote its machine text. */
  readonly provider?: string;
}

export type FindingsOf = (forms: readonly LocatedEntry[]) => readonly RowFinding[];

/** The order of the rows that need attention. */
export const ranks = { invalid: 0, outdated: 1, doubted: 2, sound: 3 } as const;

/** A plural has the first of these that one of its forms has. */
const worstFirst: readonly State[] = ["invalid", "outdated", "missing", "machine", "human", "inherited"];

/** A culture's rows, in the source's order. */
export function itemsIn(
  { catalog, plan }: Omit<LocatedEntry, "entry">,
  joinsPlurals: boolean,
  findingsOf: FindingsOf,
): Item[] {
  const plurals = joinsPlurals ? pluralsIn(catalog, plan) : undefined;
  const items: Item[] = [];
  const add = (id: string, key: Key, forms: readonly LocatedEntry[], state: State): void => {
    const findings = findingsOf(forms);
    items.push({
      catalog,
      plan,
      keyId: id,
      key,
      forms,
      state,
      findings,
      rank: rankOf(forms, state, findings),
      provider: providerOf(forms),
    });
  };
  for (const entry of plan.entries.values()) {
    const located = { catalog, plan, entry };
    const plural = plurals && pluralOf(located);
    const forms = plural && plurals.get(plural.id);
    if (!plural || !forms) add(entry.id, entry.source.key, [located], entry.state);
    else if (forms[0]?.entry === entry) add(plural.id, plural.base, forms, stateOfPlural(forms));
  }
  for (const [state, entries] of [["missing", plan.textless] as const, ["orphan", plan.orphans] as const]) {
    for (const stored of entries) {
      const { key } = stored;
      items.push({ catalog, plan, keyId: keyId(key), key, forms: [], stored, state, findings: [], rank: ranks.sound });
    }
  }
  return items;
}

export function idOfItem({ catalog, plan, keyId: id }: Item): string {
  return entryId(catalog.id, plan.culture, id);
}

/** The first version of the ledger did not record it. */
function providerOf(forms: readonly LocatedEntry[]): string | undefined {
  const record = forms.find(({ entry }) => entry.record?.author === "machine")?.entry.record;
  return record && (record.provider ?? "unknown");
}

function stateOfPlural(forms: readonly LocatedEntry[]): State {
  return worstFirst.find((state) => forms.some(({ entry }) => entry.state === state)) ?? "missing";
}

function rankOf(forms: readonly LocatedEntry[], state: State, findings: readonly RowFinding[]): number {
  if (findings.length === 0) return ranks.sound;
  if (state === "invalid") return ranks.invalid;
  const isStale = state === "outdated" || forms.some(({ entry }) => entry.state === "machine" && entry.isDue);
  return isStale ? ranks.outdated : ranks.doubted;
}
