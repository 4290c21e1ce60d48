import { verifyHuman } from "../../messages/verify.ts";
import { rulesOf, type Slot } from "../../plan/plan.ts";
import type { NewText } from "../writeTexts.ts";
import { isPersons, type PlacedSlot } from "./placedSlot.ts";

/** What to write into a slot, or why not. `undefined`: it is as wished already. */
export type Decision = NewText | { readonly refusal: string } | undefined;

const locked = "It is locked in its file.";

export function approval({ slot }: PlacedSlot): Decision {
  const { current, state, fault, isDue } = slot;
  if (state === "human") return undefined;
  if (!current?.text) return { refusal: "It has no text to approve." };
  if (current.locked) return { refusal: locked };
  if (fault) return { refusal: `It ${fault}. Edit it first.` };
  // Approved in bulk, a translation of an earlier source would stay for ever, and nothing would report it.
  if (isDue) return { refusal: "Its source changed after it was translated. Edit it, or translate it again." };
  return { text: current.text, author: "human" };
}

export function edit(placed: PlacedSlot, typed: string): Decision {
  const { current, wanted, state } = placed.slot;
  // A browser's text box turns every line end into `\n`.
  const lines = typed.replace(/\r\n?/g, "\n");
  const isKept = current?.text.replace(/\r\n?/g, "\n") === lines;
  const model = current?.text.includes("\n") ? current.text : wanted.source.text;
  const text = isKept ? current.text : model.includes("\r\n") ? lines.replaceAll("\n", "\r\n") : lines;
  const refusal = editFault(placed, text);
  if (refusal) return { refusal };
  return isKept && state === "human" ? undefined : { text, author: "human" };
}

/** Why a person's text cannot go into the slot. */
export function editFault({ plan, slot: { wanted, current } }: PlacedSlot, text: string): string | undefined {
  if (current?.locked) return locked;
  if (text === "") return "An empty text counts as missing, so it cannot be saved.";
  if (!text.isWellFormed()) return "It holds half of a character.";
  const fault = verifyHuman(wanted.source.text, text, rulesOf(plan.rules, wanted));
  return fault && `It ${fault}.`;
}

/** Why a machine's text may not go into the slot. `mayReplace`: a person agreed to lose this very text. */
export function machineFault(slot: Slot, mayReplace: boolean): string | undefined {
  if (slot.current?.locked) return locked;
  if (isPersons(slot) && !mayReplace) return "It is a person's text.";
  if (!slot.current?.text && !slot.isDue) return "It comes from a parent culture, which a machine's text would hide.";
  return undefined;
}
