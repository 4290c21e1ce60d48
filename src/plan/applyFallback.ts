import { idOf, type KeyRules } from "../catalog/byKey.ts";
import type { Catalog } from "../catalog/catalog.ts";
import type { CatalogLedger } from "../ledger/Ledger.ts";
import { isDue, type PlannedEntry, type Standing } from "./entry.ts";
import type { Parent } from "./fallbackChain.ts";
import type { CulturePlan } from "./plan.ts";

/** `unusable`: the culture could not be read, or must not be filled. */
type Planned = CulturePlan | "unusable";

interface Ancestor {
  readonly culture: string;
  readonly plan: Planned | "source";
  readonly isInherited: boolean;
  /** Its due entries get their texts in the same run. */
  readonly isFilled: boolean;
}

/** Plans each usable target culture alone, then lets its due entries inherit or copy from its parent cultures. */
export function applyFallback(
  { sourceCulture, targetCultures, rules }: Catalog,
  ledger: CatalogLedger,
  planAlone: (culture: string) => Planned,
  chainOf: (culture: string) => readonly Parent[],
): CulturePlan[] {
  const plans = new Map<string, Planned>();
  // Two cultures may fall back to each other. Then only one of them can wait for the other's texts.
  const underWay = new Set<string>();

  const planOf = (culture: string): Planned => {
    const known = plans.get(culture);
    if (known) return known;
    const alone = planAlone(culture);
    plans.set(culture, alone);
    if (alone === "unusable") return alone;
    underWay.add(culture);
    const ancestors = chainOf(culture).map(({ culture: parent, isInherited }): Ancestor => {
      const plan = parent === sourceCulture ? "source" : planOf(parent);
      const isFilled = targetCultures.includes(parent) && !underWay.has(parent);
      return { culture: parent, plan, isInherited, isFilled };
    });
    underWay.delete(culture);
    const plan = ancestors.length > 0 ? withAncestors(alone, ancestors, ledger, rules) : alone;
    plans.set(culture, plan);
    return plan;
  };
  return targetCultures.map(planOf).filter((plan) => plan !== "unusable");
}

function withAncestors(
  alone: CulturePlan,
  ancestors: readonly Ancestor[],
  ledger: CatalogLedger,
  rules: KeyRules,
): CulturePlan {
  const due = alone.entries.where(isDue).filter(({ move }) => !move);
  const mayBeCopy = ({ state, isDue, record }: Standing): boolean =>
    state === "machine" && !isDue && (record?.provider ?? "parent") === "parent";
  const entries = alone.entries.with([
    ...due.map((entry) => fromAncestors(entry, ancestors)),
    ...alone.entries.where(mayBeCopy).map((entry) => followParent(markIfCopy(entry, ancestors, ledger), ancestors)),
  ]);
  const textless = alone.textless.filter(({ key }) =>
    ancestors.every(({ plan }) => typeof plan === "object" && !plan.stored.has(idOf(key, rules))),
  );
  return { ...alone, entries, textless };
}

/** Version 1 of the ledger did not say which texts were copies. One that a parent culture has, or had, is a copy. */
function markIfCopy(entry: PlannedEntry, ancestors: readonly Ancestor[], ledger: CatalogLedger): PlannedEntry {
  const { id, record } = entry;
  if (!record || record.provider !== undefined) return entry;
  const isCopy = ancestors.some(({ culture }) =>
    ledger.history(culture, id).some(({ textHash }) => textHash === record.textHash),
  );
  return isCopy ? { ...entry, record: { ...record, provider: "parent" }, hasNewRecord: true } : entry;
}

/** A copy of a parent's text is due when that text has changed, or is about to. */
function followParent(entry: PlannedEntry, ancestors: readonly Ancestor[]): PlannedEntry {
  if (entry.record?.provider !== "parent") return entry;
  const { parent } = fromAncestors(entry, ancestors);
  return parent === undefined || parent === entry.current?.text ? entry : { ...entry, isDue: true, parent };
}

/** Where a parent has the text, or is about to get it, a due entry inherits it or takes a copy. */
function fromAncestors(entry: PlannedEntry, ancestors: readonly Ancestor[]): PlannedEntry {
  const { id, source } = entry;
  const inherited: PlannedEntry = { ...entry, state: "inherited", isDue: false };
  for (const { plan, isInherited, isFilled } of ancestors) {
    // An entry that is there, even an empty one, stops the runtime from falling back.
    const inherits = isInherited && !entry.current;
    if (plan === "unusable") return { ...entry, isDue: false };
    if (plan === "source") return inherits ? inherited : { ...entry, parent: source.text };
    const parent = plan.entries.get(id);
    const text = parent?.current?.text;
    if (inherits && text) return inherited;
    if (parent?.isDue && isFilled) return inherits ? { ...entry, isDue: false } : { ...entry, parent };
    const isCurrent = parent && !parent.isDue && (parent.state === "human" || parent.state === "machine");
    if (text && isCurrent) return { ...entry, parent: text };
  }
  return entry;
}
