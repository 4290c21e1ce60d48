import { verifyHuman } from "../messages/verify.ts";
import type { RequiredText } from "../plan/entry.ts";
import { type CatalogPlan, type CulturePlan, rulesOf } from "../plan/plan.ts";
import { isSafeToReuse } from "../plan/regionalTexts.ts";
import { genders } from "../plan/translatorsKeys.ts";

export type Verifier = typeof verifyHuman;

const genderSuffix = new RegExp(`_(${genders})(?:_|$)`);

/**
 * Gives a function that finds people's current translation of the same text in the same context, elsewhere in the
 * project, if they all agree. With `sources`, it is asked about those source texts only, and no others are indexed.
 */
export function translationMemory(
  catalogs: readonly CatalogPlan[],
  checkGlossary?: Verifier,
  sources?: ReadonlySet<string>,
): (plan: CulturePlan, required: RequiredText) => string | undefined {
  const known = new Map<string, string | null>();
  for (const plan of catalogs.flatMap((catalog) => catalog.cultures)) {
    const people = plan.entries.where(
      ({ state }) => state === "human",
      ({ source }) => sources?.has(source.text) !== false,
    );
    for (const entry of people) {
      const { current } = entry;
      if (!current || !isSafeToReuse(entry)) continue;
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

function memoryId({ rules }: CulturePlan, { source, form }: RequiredText): string {
  const { key, text, context = "", comment = "" } = source;
  const gender = genderSuffix.exec(String(key.at(-1)))?.[1] ?? "";
  return [rules.sourceCulture, rules.targetCulture, form?.category, gender, context, comment, text].join("\0");
}
