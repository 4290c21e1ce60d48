import { idOf } from "../../catalog/byKey.ts";
import type { Catalog } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import { keyName } from "../../catalog/key.ts";
import { prepare } from "../../messages/prepare.ts";
import type { PlannedEntry } from "../../plan/entry.ts";
import { type CatalogPlan, type CulturePlan, rulesOf } from "../../plan/plan.ts";
import { byFill, type EntryObservation, type EntryVerifier } from "./entryVerifier.ts";
import type { Observation } from "./finding.ts";
import { isRare } from "./messageFaults.ts";

/** What the planner's states mean for a gate. */
export function* entryFindings(plan: CatalogPlan, verify: EntryVerifier): Generator<Observation> {
  const { catalog } = plan;
  const sourceFile = catalog.locate(catalog.sourceCulture);
  const isNeedless = needlessTexts(plan);
  for (const own of plan.cultures) {
    const file = catalog.locate(own.culture);
    const at = ({ key, line }: Entry, found: EntryObservation, where = file): Observation => ({
      ...found,
      file: where,
      line,
      catalog: catalog.id,
      culture: own.culture,
      key: keyName(key),
    });
    for (const entry of own.entries.values()) {
      const { current, source } = entry;
      if (current?.text) {
        for (const found of verify(own, entry)) yield at(current, found);
      } else if (entry.isDue && !isNeedless(entry, own)) {
        // An entry that is missing and not due waits for its parent culture, which has the finding.
        const found = judgeAbsence(entry, own, catalog);
        const hasSourceLine = source.line !== undefined;
        yield current ? at(current, found) : at(source, found, hasSourceLine ? sourceFile : file);
      }
    }
    for (const entry of own.orphans) {
      yield at(entry, { code: "LOC009", message: "It is no longer in the source.", fix: 'Run "locsync prune".' });
    }
    for (const entry of own.textless) {
      yield at(entry, {
        code: "LOC012",
        message: "It looks like an identifier and has no source text.",
        fix: `Add it to ${sourceFile}, or set "sourceCulture" if that is not the source.`,
      });
    }
  }
}

function judgeAbsence({ source, form, current }: PlannedEntry, own: CulturePlan, catalog: Catalog): EntryObservation {
  const { plurals } = catalog.rules;
  const plural = form && plurals?.split(source.key);
  const hasForm = (category: string): boolean =>
    !!plural &&
    !!plurals &&
    !!own.stored.get(idOf(plurals.join({ ...plural, category }, own.culture), catalog.rules))?.text;
  if (plural && (hasForm("other") || hasForm("one"))) {
    return { code: "LOC007", message: `The plural lacks the form "${form?.category}".`, fix: byFill };
  }
  return { code: "LOC003", message: current ? "It is empty." : "It is missing.", fix: byFill };
}

/** Absent texts that no reader misses: a form for millions, or one without words that the runtime falls back to. */
function needlessTexts({ catalog, keyIsText }: CatalogPlan): (entry: PlannedEntry, own: CulturePlan) => boolean {
  const fallsBack = catalog.rules.inherits && (catalog.isNeutral || keyIsText);
  const wordless = new Map<string, boolean>();
  return (entry, own) => {
    const { id, source, form, current } = entry;
    if (form) return isRare(form);
    if (!fallsBack || current) return false;
    if (!wordless.has(id)) {
      const prepared = prepare(source.text, rulesOf(own.rules, entry));
      wordless.set(id, prepared.segments.length === 0 && "text" in prepared.assemble([]));
    }
    return wordless.get(id) === true;
  };
}
