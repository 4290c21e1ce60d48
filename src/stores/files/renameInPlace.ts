import { byKey, idOf } from "../../catalog/byKey.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import { applyEdits } from "../../formats/applyEdits.ts";
import type { Edit, EditContext, Format } from "../../formats/format.ts";
import { unlessUnreadable } from "../../formats/kit/unlessUnreadable.ts";
import type { Write } from "../store.ts";

/** Entries whose keys change in the same way: one key, the forms of a plural, or all below one parent. */
interface Rename {
  readonly from: string;
  readonly to: string;
  /** The name is not the key's last. */
  readonly isParent: boolean;
  /** That of its first entry. */
  readonly line: number;
  readonly writes: Write[];
}

/** Each attempt reads the whole file again. When this many characters have been read, the rest is left to the caller. */
const mostCharacters = 20_000_000;
const mostTries = 12;
/** A key is first looked for within this many characters of its line, so that many renames do not each search the file. */
const reach = 2_000;
const fitsEnclosed = /^[^"\\<>&\p{C}]+$/u;
const fitsBare = /^-?[\p{L}_][\p{L}\p{N}_.-]*$/u;
/** Without quotes, some readers take these for other values than text. */
const keyword = /^(y|n|yes|no|on|off|true|false|null)$/i;
const nameCharacter = /[\p{L}\p{N}_]/u;

/**
 * Moves texts by changing their key where it stands, so that comments, attributes and the text's own spelling stay.
 * It knows no format: the old name is looked for near the entry, and a replacement counts only if the file then reads
 * the same but for that key. Moves that it cannot make are left out of `renamed`.
 */
export function renameInPlace(
  format: Format,
  text: string,
  writes: readonly Write[],
  context: EditContext,
): { readonly text: string; readonly renamed: ReadonlySet<Write> } {
  // A file with several cultures may name a key once for them all, and only a change of the source's speaks for all.
  if (!context.isSource && (format.cultures?.(text).length ?? 0) > 1) return { text, renamed: new Set() };
  const entries = format.read(text, context);
  const lineStarts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length)];
  const mayHaveTwins = text.includes('"@');
  const candidatesOf = (rename: Rename): Edit[][] =>
    candidateEdits(text, rename, lineStarts[rename.line - 1] ?? 0, mayHaveTwins);
  const renames = renamesOf(format, entries, writes)
    .map((rename) => ({ ...rename, candidates: candidatesOf(rename) }))
    .filter(({ candidates }) => candidates.length > 0);

  let accepted = { text, edits: [] as readonly Edit[], writes: [] as readonly Write[] };
  let budget = mostCharacters;
  const accept = (more: readonly Edit[], moved: readonly Write[]): boolean => {
    budget -= text.length;
    const edits = [...accepted.edits, ...more];
    if (new Set(edits.map(({ start }) => start)).size < edits.length) return false;
    const next = { text: applyEdits(text, edits), edits, writes: [...accepted.writes, ...moved] };
    const after = unlessUnreadable(() => format.read(next.text, context));
    if (after && isRenamed(format, entries, after, next.writes)) accepted = next;
    return accepted === next;
  };
  // The first candidate is nearly always right, so all are tried at once. Where that fails, each half is.
  const settle = (group: typeof renames): void => {
    const [first, second] = group;
    if (!first || budget < 0) return;
    if (!second) first.candidates.some((edits) => accept(edits, first.writes));
    else if (
      !accept(
        group.flatMap(({ candidates }) => candidates[0] ?? []),
        group.flatMap((each) => each.writes),
      )
    ) {
      settle(group.slice(0, group.length >> 1));
      settle(group.slice(group.length >> 1));
    }
  };
  settle(renames);
  return { text: accepted.text, renamed: new Set(accepted.writes) };
}

function renamesOf(format: Format, entries: readonly Entry[], writes: readonly Write[]): Rename[] {
  const held = byKey(entries, format);
  const paths = new Set(entries.flatMap(({ key }) => key.map((_, index) => idOf(key.slice(0, index + 1), format))));
  const claimed = new Set<string>();
  const renames = new Map<string, Rename>();
  for (const write of writes) {
    const { key, movedFrom } = write;
    const old = movedFrom && held.get(idOf(movedFrom.key, format));
    if (!old || old.text !== movedFrom?.text || Boolean(old.outdated) !== Boolean(write.outdated)) continue;
    const at = onlyDifference(old.key, key);
    if (at === undefined) continue;
    // A parent that is there already must not be there twice, nor a key.
    const newPath = idOf(key.slice(0, at + 1), format);
    if (paths.has(newPath) && newPath !== idOf(old.key.slice(0, at + 1), format)) continue;
    const [from, to] = [String(old.key[at]), String(key[at])];
    const id = keyId([...key.slice(0, at), from, to]);
    if (renames.get(id)?.writes.push(write) || claimed.has(newPath)) continue;
    renames.set(id, { from, to, isParent: at < key.length - 1, line: old.line ?? 1, writes: [write] });
    claimed.add(newPath);
  }
  return [...renames.values()];
}

/** The index of the one name in which two keys differ. */
function onlyDifference(a: Key, b: Key): number | undefined {
  const [at, second] = a.flatMap((segment, index) => (segment === b[index] ? [] : index));
  if (a.length !== b.length || at === undefined || second !== undefined) return undefined;
  return typeof a[at] === "string" && typeof b[at] === "string" && a[at] !== "" ? at : undefined;
}

/** The replacements to try, likeliest first. `near` is where the first entry's line starts. */
function candidateEdits(text: string, rename: Rename, near: number, mayHaveTwins: boolean): Edit[][] {
  const { from, to, isParent } = rename;
  const nearby = isParent ? [] : placesOf(text, rename, Math.max(0, near - reach), near + reach + from.length);
  const places = nearby.length > 0 ? nearby : placesOf(text, rename, 0, text.length);
  // A key stands on its entry's line, and a parent's name there or before.
  const distance = (at: number): number => (at >= near ? at - near : (near - at) * (isParent ? 1 : 4));
  const replace = (start: number): Edit => ({ start, end: start + from.length, text: to });
  // ARB describes `"key"` under `"@key"`.
  const twin = mayHaveTwins ? text.indexOf(`"@${from}"`) : -1;
  const twins = twin >= 0 && fitsEnclosed.test(to) ? [replace(twin + 2)] : [];
  return places
    .filter((at) => twin < 0 || at !== twin + 2)
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, mostTries)
    .map((at) => [replace(at), ...twins]);
}

/** Where, in a stretch of the text, the old name stands whole and the new one would fit. */
function placesOf(text: string, { from, to }: Rename, start: number, end: number): number[] {
  const head = text.slice(0, end);
  const places: number[] = [];
  for (let at = head.indexOf(from, start); at >= 0; at = head.indexOf(from, at + from.length)) {
    const isWhole = !nameCharacter.test(text[at - 1] ?? "") && !nameCharacter.test(text[at + from.length] ?? "");
    const isEnclosed = text[at - 1] === '"' || (text[at - 1] === ">" && text[at + from.length] === "<");
    const fits = isEnclosed ? fitsEnclosed.test(to) : fitsBare.test(to) && !keyword.test(to);
    if (isWhole && fits) places.push(at);
  }
  return places;
}

function oldKey({ key, movedFrom }: Write): Key {
  return movedFrom?.key ?? key;
}

function isRenamed(
  format: Format,
  before: readonly Entry[],
  after: readonly Entry[],
  writes: readonly Write[],
): boolean {
  const byOldKey = new Map(writes.map((write) => [idOf(oldKey(write), format), write]));
  let changed = 0;
  const isAsWanted = (old: Entry, index: number): boolean => {
    const now = after[index] as Entry;
    if (isSameKey(old.key, now.key)) return now.text === old.text && now.comment === old.comment;
    changed++;
    const write = byOldKey.get(idOf(old.key, format));
    return write !== undefined && isSameKey(write.key, now.key) && now.text === write.text;
  };
  return before.length === after.length && before.every(isAsWanted) && changed === writes.length;
}

function isSameKey(a: Key, b: Key): boolean {
  return a.length === b.length && a.every((segment, index) => segment === b[index]);
}
