import { isRightToLeft } from "../catalog/culture.ts";
import { keyName } from "../catalog/key.ts";
import { syntaxOfPair } from "../messages/registry.ts";
import { decideAll } from "../operations/review/applyDecisions.ts";
import { approval, formsToTranslate, lacksForm } from "../operations/review/decisions.ts";
import { isPersons, type LocatedEntry, stampOfAll } from "../operations/review/locatedEntry.ts";
import { rulesOf } from "../plan/plan.ts";
import { placeOf } from "../wording/placeOf.ts";
import { type Item, idOfItem, ranks } from "./items.ts";
import { MessageFields } from "./MessageFields.ts";
import type { Span } from "./parseWithSpans.ts";
import type { CultureText, Field, ReviewRow } from "./protocol.ts";
import { runsOf, runsWithin } from "./runsOf.ts";

export function rowOf(item: Item): ReviewRow {
  const { catalog, plan, forms, stored } = item;
  // A plural's last form is its most general one.
  const main = forms.at(-1);
  const current = main ? main.entry.current : item.state === "orphan" ? stored : undefined;
  const texts = main
    ? textsOf(main)
    : textPair(catalog.sourceCulture, "", plan.culture, current?.text ?? "", plan.rules.syntax);
  const comments = new Set([main?.entry.source.comment, current?.comment].filter(Boolean));
  const approved = decideAll(forms, approval);
  return {
    id: idOfItem(item),
    stamp: stampOfAll(forms),
    catalog: catalog.id,
    key: keyName(item.key),
    place: placeOf({ file: catalog.locate(plan.culture), line: (forms[0]?.entry.current ?? current)?.line }),
    state: item.state,
    ...texts,
    fields: main && (isPlural(item) ? forms.map(formField) : branchFields(main, texts)),
    findings: item.findings,
    rank: item.rank,
    provider: item.provider,
    comment: [...comments].join("\n") || undefined,
    note: noteOn(item),
    isPersons: forms.some(({ entry }) => isPersons(entry)) && "refusal" in formsToTranslate(forms, false),
    can: {
      edit: forms.some(({ entry }) => !entry.current?.locked),
      approve: !("refusal" in approved) && approved.size > 0,
      translate: !("refusal" in formsToTranslate(forms, true)),
    },
  };
}

/** The row stands for entries that are a plural's forms, and not for one entry. */
function isPlural({ keyId, forms }: Item): boolean {
  return forms[0] !== undefined && forms[0].entry.id !== keyId;
}

export function textsOf({ catalog, plan, entry }: LocatedEntry): Pick<Field, "source" | "translation"> {
  const { syntax } = rulesOf(plan.rules, entry);
  return textPair(catalog.sourceCulture, entry.source.text, plan.culture, entry.current?.text ?? "", syntax);
}

export function textPair(
  sourceCulture: string,
  source: string,
  culture: string,
  translation: string,
  syntaxName: string,
): Pick<Field, "source" | "translation"> {
  const syntax = syntaxOfPair(source, translation, syntaxName);
  const textIn = (own: string, text: string): CultureText => ({
    culture: own,
    direction: isRightToLeft(own) ? "rtl" : "ltr",
    runs: runsOf(text, syntax),
  });
  return { source: textIn(sourceCulture, source), translation: textIn(culture, translation) };
}

function formField(located: LocatedEntry): Field {
  const { form, state } = located.entry;
  return { name: form?.category ?? "", label: form?.category, sample: form?.sample, state, ...textsOf(located) };
}

function branchFields(
  { plan, entry }: LocatedEntry,
  whole: Pick<Field, "source" | "translation">,
): Field[] | undefined {
  const { fields } = new MessageFields(entry.source.text, entry.current?.text ?? "", rulesOf(plan.rules, entry));
  if (fields.length === 0) return undefined;
  const part = (text: CultureText, span: Span = [0, 0]): CultureText => ({
    ...text,
    runs: runsWithin(text.runs, span),
  });
  return fields.map(({ name, labels, sample, source, translation }) => ({
    name,
    label: labels.join(" · ") || undefined,
    sample,
    source: part(whole.source, source),
    translation: part(whole.translation, translation),
  }));
}

function noteOn(item: Item): string | undefined {
  const { catalog, forms, state, findings } = item;
  if (state === "orphan") return "It is no longer in the source. “locsync prune” removes it.";
  if (forms.length === 0) return `It has no source text. Add it to ${catalog.locate(catalog.sourceCulture)}.`;
  if (item.rank < ranks.doubted) return findings[0]?.message;
  if (forms.some(({ entry }) => entry.current?.locked)) return "It is locked in its file.";
  if (isPlural(item)) return forms.some(({ entry }) => entry.current?.text) ? lackedForms(forms) : undefined;
  const form = forms[0]?.entry.form;
  return form && `The plural form for numbers such as ${form.sample}.`;
}

/** Names the forms that a plural needs and has no text for. */
export function lackedForms(forms: readonly LocatedEntry[]): string | undefined {
  const lacked = forms.filter(lacksForm).map(({ entry }) => `"${entry.form?.category}"`);
  if (lacked.length === 0) return undefined;
  return `The plural lacks the ${lacked.length > 1 ? "forms" : "form"} ${lacked.join(", ")}.`;
}
