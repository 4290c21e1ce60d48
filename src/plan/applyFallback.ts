import { idOf, type KeyRules } from "../catalog/byKey.ts";
import type { Catalog } from "../catalog/catalog.ts";
import type { Parent } from "./fallbackChain.ts";
import type { CulturePlan, PlannedEntry } from "./plan.ts";

/** A culture taken by itself. `unusable`: nobody knows what it holds. */
export type Judged = CulturePlan | "unusable";

interface Ancestor {
  readonly plan: Judged | "source";
  readonly isInherited: boolean;
  /** Its due entries get their texts in the same run. */
  readonly isFilled: boolean;
}

/** The plans of the usable target cultures, each in the light of the cultures that it falls back to. */
export function applyFallback(
  { sourceCulture, targetCultures, rules }: Catalog,
  judge: (culture: string) => Judged,
  chainOf: (culture: string) => readonly Parent[],
): CulturePlan[] {
  const plans = new Map<string, Judged>();
  // Two cultures may fall back to each other. Then only one of them can wait for the other's texts.
  const underWay = new Set<string>();

  const planOf = (culture: string): Judged => {
    const known = plans.get(culture);
    if (known) return known;
    const own = judge(culture);
    plans.set(culture, own);
    if (own === "unusable") return own;
    underWay.add(culture);
    const ancestors = chainOf(culture).map(({ culture: parent, isInherited }): Ancestor => {
      const plan = parent === sourceCulture ? "source" : planOf(parent);
      return { plan, isInherited, isFilled: targetCultures.includes(parent) && !underWay.has(parent) };
    });
    underWay.delete(culture);
    const plan = ancestors.length > 0 ? cultureWith(own, ancestors, rules) : own;
    plans.set(culture, plan);
    return plan;
  };
  return targetCultures.map(planOf).filter((plan) => plan !== "unusable");
}

function cultureWith(own: CulturePlan, ancestors: readonly Ancestor[], rules: KeyRules): CulturePlan {
  const entries = new Map(
    [...own.entries].map(([id, entry]) => [id, entry.isDue ? entryWith(entry, ancestors) : entry]),
  );
  const textless = own.textless.filter(({ key }) =>
    ancestors.every(({ plan }) => typeof plan === "object" && !plan.stored.has(idOf(key, rules))),
  );
  return { ...own, entries, textless };
}

/** Where a parent has the text, or is about to get it, a due entry inherits it or takes a copy. */
function entryWith(entry: PlannedEntry, ancestors: readonly Ancestor[]): PlannedEntry {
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
    const isSound = parent && !parent.isDue && (parent.state === "human" || parent.state === "machine");
    if (text && isSound) return { ...entry, parent: text };
  }
  return entry;
}
