import { verifyHuman } from "../../messages/verify.ts";
import type { PlannedEntry } from "../../plan/entry.ts";
import { rulesOf } from "../../plan/plan.ts";
import { faultSentence, isRare } from "../check/messageFaults.ts";
import type { NewText } from "../writeTexts.ts";
import { isPersons, type LocatedEntry } from "./locatedEntry.ts";

/** What to write into an entry, or why not. `undefined`: nothing needs to change. */
export type Decision = NewText | { readonly refusal: string } | undefined;

const locked = "It is locked in its file.";

export function approval(located: LocatedEntry, forms: readonly LocatedEntry[] = []): Decision {
  const { current, state, fault, isDue } = located.entry;
  if (!current?.text && !lacksForm(located) && forms.some(({ entry }) => entry.current?.text)) return undefined;
  if (state === "human") return undefined;
  if (!current?.text) return { refusal: "It has no text to approve." };
  if (current.locked) return { refusal: locked };
  if (fault) return { refusal: `${faultSentence(fault)} Edit it first.` };
  // Approved in bulk, a translation of an earlier source would stay for ever, and nothing would report it.
  if (isDue) return { refusal: "Its source changed after it was translated. Edit it, or translate it again." };
  return { text: current.text, author: "human" };
}

export function edit(located: LocatedEntry, typed: string): Decision {
  const { current, source, state } = located.entry;
  // A browser's text box turns every line end into `\n`.
  const lines = typed.replace(/\r\n?/g, "\n");
  const isUnchanged = current?.text.replace(/\r\n?/g, "\n") === lines;
  const lineEndSample = current?.text.includes("\n") ? current.text : source.text;
  const text = isUnchanged ? current.text : lineEndSample.includes("\r\n") ? lines.replaceAll("\n", "\r\n") : lines;
  const refusal = editFault(located, text);
  if (refusal) return { refusal };
  return isUnchanged && state === "human" ? undefined : { text, author: "human" };
}

/**
 * Saves the forms of a plural that a person changed, by their categories. The others keep their state, so that
 * correcting one form approves no other.
 */
export function editForm(
  located: LocatedEntry,
  forms: readonly LocatedEntry[],
  typed: Readonly<Record<string, string>>,
): Decision {
  const text = typed[located.entry.form?.category ?? ""];
  if (text !== undefined) return edit(located, text);
  const isFirstText = !forms.some(({ entry }) => entry.current?.text);
  return isFirstText && lacksForm(located) ? { refusal: "It is empty. A new plural needs all its forms." } : undefined;
}

/** The form has no text, and a reader would miss it. */
export function lacksForm({ entry }: LocatedEntry): boolean {
  return entry.state === "missing" && entry.form !== undefined && !isRare(entry.form);
}

/** Why a person's text cannot go into the entry. */
function editFault({ plan, entry }: LocatedEntry, text: string): string | undefined {
  const { source, current } = entry;
  if (current?.locked) return locked;
  if (text === "") return "An empty text counts as missing, so it cannot be saved.";
  if (text.trim() === "" && source.text.trim() !== "" && text !== current?.text) return "It has only spaces.";
  if (!text.isWellFormed()) return "It holds half of a character.";
  const fault = verifyHuman(source.text, text, rulesOf(plan.rules, entry));
  return fault && faultSentence(fault);
}

/** Why a machine's text may not go into the entry. `mayReplace`: a person agreed to lose this very text. */
export function machineFault(entry: PlannedEntry, mayReplace: boolean): string | undefined {
  if (entry.current?.locked) return locked;
  if (isPersons(entry) && !mayReplace) return "It is a person's text.";
  if (!entry.current?.text && !entry.isDue) return "It comes from a parent culture, which a machine's text would hide.";
  return undefined;
}

/**
 * The forms of a text or a plural that a service is to translate, or why none is. A person's forms are passed over,
 * unless `mayReplace`.
 */
export function formsToTranslate(
  forms: readonly LocatedEntry[],
  mayReplace: boolean,
): LocatedEntry[] | { readonly refusal: string } {
  const faults = forms.map(({ entry }) => machineFault(entry, mayReplace));
  const open = forms.filter((_, index) => faults[index] === undefined);
  return open.length > 0 ? open : { refusal: faults[0] ?? "It has no text." };
}
