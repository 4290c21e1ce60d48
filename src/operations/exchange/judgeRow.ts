import { hashText } from "../../catalog/hashText.ts";
import { type Decision, edit } from "../review/decisions.ts";
import { isPersons, type LocatedEntry } from "../review/locatedEntry.ts";
import type { ReturnedRow } from "./row.ts";
import { parseTicket } from "./ticket.ts";

export interface RowRules {
  /** A text that comes back as it was sent counts as reviewed. */
  readonly approve?: boolean;
  /** Take a text even where the source, or a person's translation, is not the one that its translator saw. */
  readonly force?: boolean;
}

const anyway = "--force takes it all the same.";

/** What a returned text does to its entry. */
export function judgeRow(row: ReturnedRow, located: LocatedEntry, { approve, force }: RowRules): Decision {
  const { source: original, sourceHash, current, state } = located.entry;
  const ticket = parseTicket(row.ticket);
  const present = current?.text ?? "";
  const isPresent = readsAs(row, row.text, present);
  const isAsSent = ticket?.textHash === hashText(isPresent ? present : row.text);
  // An old export must not undo what has been written since, nor pass a machine's text off as read.
  if (isAsSent && !(isPresent && (approve || row.isReviewed))) return undefined;
  if (isPresent && state === "human") return undefined;

  const { source } = row;
  const isSameSource = ticket
    ? ticket.sourceHash === sourceHash
    : source === undefined || readsAs(row, source, original.text);
  if (!isSameSource && isAsSent) return undefined;
  if (!isSameSource && !force) return { refusal: `It translates a source text that has changed since. ${anyway}` };
  if (isPresent) return edit(located, present);
  if (isPersons(located.entry) && ticket?.textHash !== hashText(present) && !force) {
    return { refusal: `It would replace a person's text that its translator did not see. ${anyway}` };
  }
  if (isDamaged(row, original.text, present)) {
    return { refusal: 'The file\'s encoding has lost some of its characters. Have it saved as "CSV UTF-8".' };
  }
  return edit(located, row.text);
}

/** Whether a cell is this text, but for line ends, byte-order marks and the characters that the file's encoding lacks. */
export function readsAs({ holds }: ReturnedRow, cell: string, text: string): boolean {
  const [given, known] = [cell, text].map((each) => each.replace(/\r\n?/g, "\n").replaceAll("\uFEFF", "")) as [
    string,
    string,
  ];
  if (given === known || !holds) return given === known;
  let at = 0;
  for (const character of known) {
    if (holds(character)) {
      if (!given.startsWith(character, at)) return false;
      at += character.length;
    } else {
      // Windows writes a look-alike or a question mark, and two of those for an emoji.
      if (!/[ -~µ·«»]/.test(given[at] ?? "")) return false;
      at += character.length === 2 && given.startsWith("??", at) ? 2 : 1;
    }
  }
  return at === given.length;
}

function isDamaged({ text, holds }: ReturnedRow, source: string, present: string): boolean {
  if (text.includes("\uFFFD")) return !(source + present).includes("\uFFFD");
  if (!holds) return false;
  const marks = (each: string): number => each.replace(/[^?？؟]/g, "").length;
  const lacksLetters = [...present].some((character) => /\p{L}/u.test(character) && !holds(character));
  return lacksLetters || marks(text) > Math.max(marks(source), marks(present));
}
