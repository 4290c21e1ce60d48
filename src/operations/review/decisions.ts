import { verifyHuman } from "../../messages/verify.ts";
import { type PlannedEntry, rulesOf } from "../../plan/plan.ts";
import type { NewText } from "../writeTexts.ts";
import { isPersons, type LocatedEntry } from "./locatedEntry.ts";

/** What to write into an entry, or why not. `undefined`: nothing needs to change. */
export type Decision = NewText | { readonly refusal: string } | undefined;

const locked = "It is locked in its file.";

export function approval({ entry }: LocatedEntry): Decision {
  const { current, state, fault, isDue } = entry;
  if (state === "human") return undefined;
  if (!current?.text) return { refusal: "It has no text to approve." };
  if (current.locked) return { refusal: locked };
  if (fault) return { refusal: `It ${fault}. Edit it first.` };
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

/** Why a person's text cannot go into the entry. */
export function editFault({ plan, entry }: LocatedEntry, text: string): string | undefined {
  const { source, current } = entry;
  if (current?.locked) return locked;
  if (text === "") return "An empty text counts as missing, so it cannot be saved.";
  if (!text.isWellFormed()) return "It holds half of a character.";
  const fault = verifyHuman(source.text, text, rulesOf(plan.rules, entry));
  return fault && `It ${fault}.`;
}

/** Why a machine's text may not go into the entry. `mayReplace`: a person agreed to lose this very text. */
export function machineFault(entry: PlannedEntry, mayReplace: boolean): string | undefined {
  if (entry.current?.locked) return locked;
  if (isPersons(entry) && !mayReplace) return "It is a person's text.";
  if (!entry.current?.text && !entry.isDue) return "It comes from a parent culture, which a machine's text would hide.";
  return undefined;
}
