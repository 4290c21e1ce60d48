import type { Settings } from "../../config/settings.ts";
import type { TextPair } from "../../providers/provider.ts";
import { keyName } from "../catalog/key.ts";
import type { PlannedEntry } from "../plan/entry.ts";
import { type CatalogPlan, type CulturePlan, rulesOf } from "../plan/plan.ts";
import type { Job } from "./job.ts";
import { lengthLimits } from "./maxLength.ts";
import { examplesIn, similarTextFinder, textOf } from "./similarTexts.ts";

const examplesPerText = 3;

/** Gives a function that makes the job for a planned entry, with its length limit and its examples. */
export function createJobFactory(
  settings: Settings,
  catalogs: readonly CatalogPlan[],
): (plan: CulturePlan, entry: PlannedEntry) => Job {
  const limitOf = lengthLimits(settings);
  const findSimilar = similarTextFinder(catalogs);
  const firstExamples = new Map<CulturePlan, PlannedEntry | undefined>();

  function examplesFor(plan: CulturePlan, entry: PlannedEntry): TextPair[] {
    const examples = findSimilar(plan, entry, examplesPerText);
    if (examples.length === 0) {
      // With nothing alike, one text of the same catalog still shows the tone.
      if (!firstExamples.has(plan)) firstExamples.set(plan, examplesIn(plan)[0]);
      const first = firstExamples.get(plan);
      if (first && first !== entry) examples.push(textOf(first));
    }
    return examples.map(({ source, target }) => ({ source, target }));
  }

  return (plan, entry) => ({
    text: entry.source.text,
    key: keyName(entry.source.key),
    comment: entry.source.comment,
    rules: rulesOf(plan.rules, entry),
    maxLength: limitOf(entry.source),
    examples: settings.examples === false ? undefined : () => examplesFor(plan, entry),
  });
}
