import { scriptOf } from "../catalog/culture.ts";
import type { Entry } from "../catalog/entry.ts";
import { keyId, keyName } from "../catalog/key.ts";
import type { State } from "../catalog/state.ts";
import { syntaxOf } from "../messages/registry.ts";
import { approval, machineFault } from "../operations/review/decisions.ts";
import { entryId, isPersons, type LocatedEntry, stampOf } from "../operations/review/locatedEntry.ts";
import type { PlannedEntry } from "../plan/plan.ts";
import { placeOf } from "../wording/placeOf.ts";
import type { CultureText, ReviewRow } from "./protocol.ts";
import { runsOf } from "./runsOf.ts";

/** An entry, or an entry that has no source text: an orphan, or a key that only other cultures have. */
export type Item = LocatedEntry | (Omit<LocatedEntry, "entry"> & { readonly stored: Entry; readonly state: State });

const rightToLeft = new Set(["Adlm", "Arab", "Hebr", "Mand", "Nkoo", "Rohg", "Samr", "Syrc", "Thaa"]);

export function stateOf(item: Item): State {
  return "entry" in item ? item.entry.state : item.state;
}

function idOfItem(item: Item): string {
  return entryId(item.catalog.id, item.plan.culture, "entry" in item ? item.entry.id : keyId(item.stored.key));
}

export function entriesOf(item: Item): { source: Entry; current: Entry | undefined } {
  if ("entry" in item) return { source: item.entry.source, current: item.entry.current };
  return { source: { key: item.stored.key, text: "" }, current: item.state === "orphan" ? item.stored : undefined };
}

export function rowOf(item: Item): ReviewRow {
  const { catalog, plan } = item;
  const { source, current } = entriesOf(item);
  const entry = "entry" in item ? item.entry : undefined;
  const syntax = syntaxOf(source.text, source.syntax ?? plan.rules.syntax);
  const textIn = (culture: string, text = ""): CultureText => ({
    culture,
    direction: rightToLeft.has(scriptOf(culture) ?? "") ? "rtl" : "ltr",
    runs: runsOf(text, syntax),
  });
  const comments = new Set([source.comment, current?.comment].filter(Boolean));
  return {
    id: idOfItem(item),
    stamp: entry ? stampOf(entry) : "",
    catalog: catalog.id,
    key: keyName(source.key),
    place: placeOf({ file: catalog.locate(plan.culture), line: current?.line }),
    state: stateOf(item),
    source: textIn(catalog.sourceCulture, source.text),
    translation: textIn(plan.culture, current?.text),
    comment: [...comments].join("\n") || undefined,
    note: entry ? noteOn(entry) : noteOnSourceless(item),
    isPersons: entry !== undefined && isPersons(entry),
    can: {
      edit: entry !== undefined && !current?.locked,
      approve: "entry" in item && "text" in (approval(item) ?? {}),
      translate: entry !== undefined && machineFault(entry, true) === undefined,
    },
  };
}

function noteOn({ state, current, fault, isDue, form }: PlannedEntry): string | undefined {
  if (fault) return `It ${fault}.`;
  if (current?.locked) return "It is locked in its file.";
  if (state === "outdated" || (state === "machine" && isDue)) return "The source changed after this was written.";
  return form && `The plural form for numbers such as ${form.sample}.`;
}

function noteOnSourceless(item: Item): string {
  return stateOf(item) === "orphan"
    ? "It is no longer in the source. “locsync prune” removes it."
    : `It has no source text. Add it to ${item.catalog.locate(item.catalog.sourceCulture)}.`;
}
