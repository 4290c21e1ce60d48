import { idOf } from "../../catalog/byKey.ts";
import type { Catalog } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import { keyName } from "../../catalog/key.ts";
import { prepare } from "../../messages/prepare.ts";
import { whyOutdated } from "../../plan/findings.ts";
import { type CatalogPlan, type CulturePlan, rulesOf, type Slot } from "../../plan/plan.ts";
import { checkGlossary } from "../../translate/glossary/checkGlossary.ts";
import type { Glossary } from "../../translate/glossary/Glossary.ts";
import type { Observation } from "./finding.ts";
import { codeOfFault, isRare, lackingForms } from "./messageFaults.ts";

type Verdict = Pick<Observation, "code" | "severity" | "message" | "fix">;

const byFill = 'Run "locsync fill".';

/** What the planner's states mean for a gate. */
export function* entryFindings(plan: CatalogPlan, glossary: Glossary): Generator<Observation> {
  const { catalog } = plan;
  const sourceFile = catalog.locate(catalog.sourceCulture);
  const isNeedless = needlessTexts(plan);
  for (const own of plan.cultures) {
    const file = catalog.locate(own.culture);
    const at = ({ key, line }: Entry, verdict: Verdict, where = file): Observation => ({
      ...verdict,
      file: where,
      line,
      catalog: catalog.id,
      culture: own.culture,
      key: keyName(key),
    });
    for (const slot of own.slots.values()) {
      const { current, wanted } = slot;
      if (current?.text) {
        for (const verdict of judgeText(slot, current, own, glossary)) yield at(current, verdict);
      } else if (slot.isDue && !isNeedless(slot, own)) {
        // A slot that is missing and not due waits for its parent culture, which has the finding.
        const verdict = judgeAbsence(slot, own, catalog);
        const hasSourceLine = wanted.source.line !== undefined;
        yield current ? at(current, verdict) : at(wanted.source, verdict, hasSourceLine ? sourceFile : file);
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

function* judgeText(
  { wanted, fault, state, isDue }: Slot,
  current: Entry,
  own: CulturePlan,
  glossary: Glossary,
): Generator<Verdict> {
  const { text } = current;
  const rules = rulesOf(own.rules, wanted);
  if (fault) {
    const message = /^(has|lacks) /.test(fault) ? `It ${fault}.` : `It cannot be formatted: ${fault}.`;
    const fix = isDue ? byFill : "Correct the text, or empty it to have it translated again.";
    yield { code: codeOfFault(fault, wanted.source.text, text, rules), message, fix };
    return;
  }
  if (isDue || state === "outdated") {
    const fix = isDue ? byFill : 'Edit the text, or approve it in "locsync review".';
    yield { code: "LOC008", message: whyOutdated(current), fix };
  }
  const breach = checkGlossary(glossary, wanted.source.text, text, rules);
  if (breach) yield { code: "LOC010", message: `It ${breach}.`, fix: 'Correct the text, or the "glossary" setting.' };
  const lacking = lackingForms(text, rules);
  if (lacking.length > 0) {
    // The runtime takes `other` instead: poor grammar, but no failure.
    const message = `Its plural has no branch for ${lacking.join(", ")}.`;
    yield { code: "LOC007", severity: "warning", message, fix: "Add a branch for each." };
  }
}

function judgeAbsence({ wanted, current }: Slot, own: CulturePlan, catalog: Catalog): Verdict {
  const { plurals } = catalog.rules;
  const plural = wanted.form && plurals?.split(wanted.source.key);
  const hasForm = (category: string): boolean =>
    !!plural && !!plurals && !!own.entries.get(idOf(plurals.join({ ...plural, category }), catalog.rules))?.text;
  if (plural && (hasForm("other") || hasForm("one"))) {
    return { code: "LOC007", message: `The plural lacks the form "${plural.category}".`, fix: byFill };
  }
  return { code: "LOC003", message: current ? "It is empty." : "It is missing.", fix: byFill };
}

/** Absent texts that no reader misses: a form for millions, or one without words that the runtime falls back to. */
function needlessTexts({ catalog, keyIsText }: CatalogPlan): (slot: Slot, own: CulturePlan) => boolean {
  const fallsBack = catalog.rules.inherits && (catalog.isNeutral || keyIsText);
  const wordless = new Map<string, boolean>();
  return ({ wanted, current }, own) => {
    if (wanted.form) return isRare(wanted.form);
    if (!fallsBack || current) return false;
    if (!wordless.has(wanted.id)) {
      const prepared = prepare(wanted.source.text, rulesOf(own.rules, wanted));
      wordless.set(wanted.id, prepared.segments.length === 0 && "text" in prepared.assemble([]));
    }
    return wordless.get(wanted.id) === true;
  };
}
