import type { DoubtCode } from "../../../config/checkCodes.ts";
import type { Settings } from "../../../config/settings.ts";
import { verifyHuman } from "../../messages/verify.ts";
import type { PlannedEntry } from "../../plan/entry.ts";
import { whyOutdated } from "../../plan/findings.ts";
import { type CatalogPlan, type CulturePlan, rulesOf } from "../../plan/plan.ts";
import { createDoubtFinder, lengthDoubt } from "../../translate/checks/doubts.ts";
import { checkGlossary } from "../../translate/glossary/checkGlossary.ts";
import { glossaryOf } from "../../translate/glossary/glossaryOf.ts";
import { lengthLimits } from "../../translate/maxLength.ts";
import type { Observation } from "./finding.ts";
import { codeOfFault, faultSentence, lackingForms } from "./messageFaults.ts";

/** What is wrong with one entry, wherever it is reported. */
export interface EntryObservation extends Pick<Observation, "code" | "severity" | "message" | "fix"> {
  /** The text would break at run time, so it must not be saved. */
  readonly isFault?: boolean;
  /** It is about a machine's text, and may be a false alarm. */
  readonly isDoubt?: boolean;
}

/** `typed` is a person's text, to be judged in place of the current one. */
export type EntryVerifier = (plan: CulturePlan, entry: PlannedEntry, typed?: string) => EntryObservation[];

export const byFill = 'Run "locsync fill".';

/** Gives the function that judges an entry's text for `check` and for the review page. Codes set to `off` are left out. */
export function createEntryVerifier(settings: Settings, catalogs: readonly CatalogPlan[]): EntryVerifier {
  const glossary = glossaryOf(settings);
  const limitOf = lengthLimits(settings);
  const findDoubts = createDoubtFinder(settings, catalogs);

  function observe(plan: CulturePlan, entry: PlannedEntry, typed: string | undefined): EntryObservation[] {
    const { source, current, state, isDue } = entry;
    const text = typed ?? current?.text;
    if (!text) return [];
    const rules = rulesOf(plan.rules, entry);
    const fault = typed === undefined ? entry.fault : verifyHuman(source.text, typed, rules);
    if (fault) {
      const message = faultSentence(fault);
      const fix = isDue && typed === undefined ? byFill : "Correct the text, or empty it to have it translated again.";
      return [{ code: codeOfFault(fault, source.text, text, rules), message, fix, isFault: true }];
    }

    if (entry.isPseudo && typed === undefined) {
      return [{ code: "LOC020", message: "It is pseudo text.", fix: 'Run "locsync fill" with a real provider.' }];
    }

    const found: EntryObservation[] = [];
    if (!text.trim() && /\p{L}/u.test(source.text)) {
      // Translators blank a word that their language does without, so this is only a warning.
      const fix = "Translate it, or empty it to have it translated.";
      found.push({ code: "LOC003", severity: "warning", message: "It is only white space.", fix });
    }
    if (typed === undefined && current && (isDue || state === "outdated")) {
      const fix = isDue ? byFill : 'Edit the text, or approve it in "locsync review".';
      found.push({ code: "LOC008", message: whyOutdated(current), fix });
    }
    const isMachine = typed === undefined && state === "machine";
    const breach = isMachine && !isDue ? undefined : checkGlossary(glossary, source.text, text, rules);
    if (breach) found.push({ code: "LOC010", message: `It ${breach}.`, fix: glossaryFix });
    const excess = typed === undefined ? undefined : lengthDoubt(text, limitOf(source), rules);
    if (excess) found.push({ ...excess, fix: "Shorten it." });
    if (isMachine && !isDue) {
      for (const { code, message } of findDoubts(plan, entry))
        found.push({ code, message, fix: fixOf(code), isDoubt: true });
    }
    const lacking = lackingForms(text, rules);
    if (lacking.length > 0) {
      // The runtime takes `other` instead: poor grammar, but no failure.
      const message = `Its plural has no branch for ${lacking.join(", ")}.`;
      found.push({ code: "LOC007", severity: "warning", message, fix: "Add a branch for each." });
    }
    return found;
  }

  const severities = settings.check?.severity;
  return (plan, entry, typed) =>
    observe(plan, entry, typed).filter(({ code, isFault }) => isFault || severities?.[code] !== "off");
}

const glossaryFix = 'Correct the text, or the "glossary" setting.';

function fixOf(code: DoubtCode): string {
  if (code === "LOC010") return glossaryFix;
  return `Edit or approve it in "locsync review", or run "locsync retranslate --finding ${code}".`;
}
