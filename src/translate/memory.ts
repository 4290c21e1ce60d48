import type { TextPair } from "../../providers/provider.ts";
import { verifyHuman } from "../messages/verify.ts";
import { type CatalogPlan, type CulturePlan, type PlannedEntry, type RequiredText, rulesOf } from "../plan/plan.ts";
import { isSafeToReuse } from "../plan/regionalTexts.ts";

export type Verifier = typeof verifyHuman;

/** i18next spells a context as a suffix of the key, and the usual ones are genders. */
const genderSuffix = /_(male|female|masculine|feminine|neuter)(?:_|$)/;
const maxExamples = 4;
const maxExampleLength = 300;

/**
 * Gives a function that finds people's current translation of the same text in the same context, elsewhere in the
 * project, if they all agree.
 */
export function translationMemory(
  catalogs: readonly CatalogPlan[],
  checkGlossary?: Verifier,
): (plan: CulturePlan, required: RequiredText) => string | undefined {
  const known = new Map<string, string | null>();
  for (const plan of catalogs.flatMap((catalog) => catalog.cultures)) {
    for (const entry of plan.entries.values()) {
      const { state, current } = entry;
      if (state !== "human" || !current || !isSafeToReuse(entry)) continue;
      const id = memoryId(plan, entry);
      known.set(id, known.has(id) && known.get(id) !== current.text ? null : current.text);
    }
  }

  return (plan, required) => {
    const { source } = required;
    const text = known.size > 0 ? known.get(memoryId(plan, required)) : undefined;
    if (!text || !(source.keep ?? []).every((word) => text.includes(word))) return undefined;
    const rules = rulesOf(plan.rules, required);
    if (checkGlossary?.(source.text, text, rules)) return undefined;
    // The other catalog may have another syntax, in which the same characters mean something else.
    return verifyHuman(source.text, text, rules) === undefined ? text : undefined;
  };
}

/** Gives a function that finds people's translations of the entries nearest to an entry, to show a model their style. */
export function neighboursIn(plan: CulturePlan): (entry: PlannedEntry) => TextPair[] {
  const examples: TextPair[] = [];
  /** For each entry, the number of examples before it. */
  const places = new Map<PlannedEntry, number>();
  const collect = (): void => {
    for (const each of plan.entries.values()) {
      places.set(each, examples.length);
      const { state, current } = each;
      const source = each.source.text;
      // A copy of the source is as likely to be a text that nobody has translated yet.
      if (state !== "human" || !current?.text.trim() || current.locked || current.text === source) continue;
      if (source.length <= maxExampleLength) examples.push({ source, target: current.text });
    }
  };
  return (entry) => {
    if (places.size === 0) collect();
    const from = Math.max(0, Math.min((places.get(entry) ?? 0) - maxExamples / 2, examples.length - maxExamples));
    return examples.slice(from, from + maxExamples);
  };
}

function memoryId({ rules }: CulturePlan, { source, form }: RequiredText): string {
  const { key, text, context = "", comment = "" } = source;
  const gender = genderSuffix.exec(String(key.at(-1)))?.[1] ?? "";
  return [rules.sourceCulture, rules.targetCulture, form?.category, gender, context, comment, text].join("\0");
}
