import { aboutForm, decideAll, type EntryRequest } from "../operations/review/applyDecisions.ts";
import { edit, editForm } from "../operations/review/decisions.ts";
import type { LocatedEntry } from "../operations/review/locatedEntry.ts";
import { rulesOf } from "../plan/plan.ts";
import type { Findings } from "./Findings.ts";
import { MessageFields } from "./MessageFields.ts";
import { type Typed, type Verdict, wholeText } from "./protocol.ts";
import { lackedForms } from "./rowOf.ts";

/** Saves what a person typed: a whole text, some forms of a plural, or some branches within a text. */
export function editOf(typed: Typed | { readonly text: string }): EntryRequest["decide"] {
  return (located, forms) => {
    const whole = wholeTextOf(located, typed);
    if (!whole) return editForm(located, forms, (typed as Typed).changes);
    return whole.gap === undefined
      ? edit(located, whole.text)
      : { refusal: `The box "${whole.gap}" is empty, and cannot be left out.` };
  };
}

/** What saving would do, without saving. */
export function verdictOn(
  forms: readonly LocatedEntry[],
  typed: Typed | { readonly text: string },
  findings: Findings,
): Verdict {
  const text = forms[0] && wholeTextOf(forms[0], typed)?.text;
  const decided = decideAll(forms, editOf(typed));
  if ("refusal" in decided) return { fault: decided.refusal, text };
  const warnings = [...decided].flatMap(([located, next]) =>
    findings.ofTyped(located, next.text ?? "").map(({ message }) => aboutForm(located, forms, message)),
  );
  const lacked = lackedForms(forms.filter((located) => !decided.has(located)));
  return { warnings: lacked ? [...warnings, lacked] : warnings, text };
}

/** None where the fields are the forms of a plural, which are entries of their own. */
function wholeTextOf(
  { plan, entry }: LocatedEntry,
  typed: Typed | { readonly text: string },
): { text: string; gap?: string } | undefined {
  if ("text" in typed) return typed;
  const { base, changes } = typed;
  if (changes[wholeText] !== undefined) return { text: changes[wholeText] };
  return entry.form ? undefined : new MessageFields(entry.source.text, base, rulesOf(plan.rules, entry)).join(changes);
}
