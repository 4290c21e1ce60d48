import { byKey, hasKey, idOf, type KeyRules } from "../../catalog/byKey.ts";
import type { Entry } from "../../catalog/entry.ts";
import type { Key } from "../../catalog/key.ts";
import { applyEdits } from "../../formats/applyEdits.ts";
import { type EditContext, type Format, FormatError } from "../../formats/format.ts";
import type { Write } from "../store.ts";
import { liftComments, placeComments } from "./carryComments.ts";
import { renameInPlace } from "./renameInPlace.ts";

export interface Spliced {
  readonly text: string;
  readonly written: readonly Write[];
  readonly overtaken: readonly Write[];
  readonly refused: readonly { readonly key: Key; readonly reason: string }[];
}

/** Puts the writes into a file's text. A moved text leaves its old key only if its new key takes it. */
export function spliceEntries(format: Format, text: string, writes: readonly Write[], context: EditContext): Spliced {
  if (!writes.some((write) => write.movedFrom)) return splice(format, text, writes, context);
  const inPlace = renameInPlace(format, text, writes, context);
  const rest = writes.filter((write) => !inPlace.renamed.has(write));
  let moves = rest.filter((write) => write.movedFrom);
  // Written anew, these would lose what the entry holds besides its text: other cultures, or a value that is no text.
  const isShared = context.isSource && (format.cultures?.(text).length ?? 0) > 1;
  const stuck = moves.filter((write) => isShared || write.locked);
  if (stuck.length > 0) {
    const reason = "It cannot be moved to that key without loss. Rename it by hand.";
    return { text, written: [], overtaken: [], refused: stuck.map(({ key }) => ({ key, reason })) };
  }
  let liftsComments = true;
  // Each round leaves out what did not work in the last one.
  for (;;) {
    const lifted = liftComments(format, inPlace.text, liftsComments ? moves : [], context);
    // The old key goes first, since it may be in the way: `a` cannot be both a text and the parent of `a.b`.
    const removals = moves.flatMap(({ movedFrom: old }) =>
      old ? { key: old.key, text: undefined, expected: old.text } : [],
    );
    const removed = splice(format, lifted.text, removals, context);
    // A source with both keys would have a text more, and not a renamed one.
    if (context.isSource && removed.refused.length > 0) return { ...removed, text, written: [] };
    const result = splice(format, removed.text, rest, context);
    const written = new Set(result.written);
    if (moves.every((move) => written.has(move))) {
      const commented = placeComments(format, result.text, lifted.comments, context);
      if (commented !== undefined) return { ...result, text: commented, written: [...inPlace.renamed, ...written] };
      liftsComments = false;
    }
    moves = moves.filter((move) => written.has(move));
  }
}

/** Edits the text, then reads the result back: a fault in a format must not reach the disk. */
function splice(format: Format, text: string, writes: readonly Write[], context: EditContext): Spliced {
  const keyId = (key: Key): string => idOf(key, format);
  const before = format.read(text, context);
  const held = byKey(sharingLastSegment(before, writes, format), format);
  // An entry that appeared empty meanwhile, as the filler of an array does, holds nothing to lose.
  const isAsExpected = ({ key, expected = "" }: Write): boolean =>
    ((held.size > 0 && held.get(keyId(key))?.text) || "") === expected;
  const allowed = writes.filter(isAsExpected);
  const overtaken = allowed.length === writes.length ? [] : writes.filter((write) => !isAsExpected(write));
  if (allowed.length === 0) return { text, written: [], overtaken, refused: [] };

  // An emptied parent stays if the model has it, and the source is its own model.
  const isOwnModel = context.isSource && allowed.every((write) => write.text === undefined);
  const { edits, refused } = format.edit(text, allowed, isOwnModel ? { ...context, model: undefined } : context);
  const refusedIds = new Set(refused.map(({ key }) => keyId(key)));
  const written = refused.length === 0 ? allowed : allowed.filter((write) => !refusedIds.has(keyId(write.key)));
  if (written.length === 0) return { text, written, overtaken, refused };

  const result = applyEdits(text, edits);
  checkReadBack(before, format.read(result, context), written, format);
  return { text: result, written, overtaken, refused };
}

/** Throws unless the written keys have their new texts, and every other key the text that it had. */
function checkReadBack(
  before: readonly Entry[],
  after: readonly Entry[],
  written: readonly Write[],
  rules: KeyRules,
): void {
  if (before.length === 0 && areJustThese(after, written)) return;
  const affected = [...written, ...between(before, after)];
  const wanted: Map<string, Pick<Write, "text">> = byKey(sharingLastSegment(before, affected, rules), rules);
  for (const write of written) wanted.set(idOf(write.key, rules), write);
  const actual = byKey(sharingLastSegment(after, affected, rules), rules);
  wanted.forEach(({ text = "" }, id) => {
    if ((actual.get(id)?.text ?? "") !== text)
      throw new FormatError(`The entry ${id} would not read back as it should.`);
  });
}

/** A file that had no entries usually gains them in the order of the writes, which shows without an id for each. */
function areJustThese(entries: readonly Entry[], written: readonly Write[]): boolean {
  return entries.length === written.length && written.every((write, index) => isSame(entries[index], write));
}

// Up to this many keys, looking for them costs less than making an id for every entry of a large file.
const fewKeys = 1000;

/** The entries that may have one of these keys. */
function sharingLastSegment(
  entries: readonly Entry[],
  keys: readonly Pick<Entry, "key">[],
  rules: KeyRules,
): readonly Entry[] {
  if (keys.length > fewKeys) return entries;
  const lastOf = ({ key }: Pick<Entry, "key">): unknown =>
    rules.ignoresCase ? String(key[key.length - 1]).toLowerCase() : key[key.length - 1];
  const lasts = new Set(keys.map(lastOf));
  return entries.filter((entry) => lasts.has(lastOf(entry)));
}

/** What is left of both lists without the entries that they start and end with alike. */
function between(before: readonly Entry[], after: readonly Entry[]): Entry[] {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  let end = 0;
  while (start < shorter && isSame(before[start], after[start])) start++;
  while (start + end < shorter && isSame(before[before.length - 1 - end], after[after.length - 1 - end])) end++;
  return before.slice(start, before.length - end).concat(after.slice(start, after.length - end));
}

function isSame(one: Entry | undefined, other: Pick<Write, "key" | "text"> | undefined): boolean {
  return other !== undefined && one?.text === other.text && hasKey(one, other.key);
}
