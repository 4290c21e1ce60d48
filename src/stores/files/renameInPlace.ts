import { byKey, idOf } from "../../catalog/byKey.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import { applyEdits } from "../../formats/applyEdits.ts";
import { type Edit, type EditContext, type Format, FormatError } from "../../formats/format.ts";
import type { Write } from "../store.ts";

/** Entries whose keys change in the same way: one key, the forms of a plural, or all below one parent. */
interface Rename {
  readonly from: string;
  readonly to: string;
  readonly writes: Write[];
}

type Range = Pick<Edit, "start" | "end">;

/** Each attempt reads the whole file again. When this many characters have been read, the rest is left to the caller. */
const mostCharacters = 40_000_000;
const mostTries = 6;
const fitsInQuotes = /^[^"\\<&\p{C}]+$/u;
const fitsBare = /^[\p{L}_][\p{L}\p{N}_.-]*$/u;
/** Without quotes, some readers take these for other values than text. */
const keyword = /^(y|n|yes|no|on|off|true|false|null)$/i;
const nameCharacter = /[\p{L}\p{N}_]/u;

/**
 * Moves texts by changing their key where it stands, so that comments, attributes and the text's own spelling stay.
 * It knows no format: the old name is looked for in what the format would cut to remove the entry, and a replacement
 * counts only if the file then reads the same but for that key. Moves that it cannot make are left out of `renamed`.
 */
export function renameInPlace(
  format: Format,
  original: string,
  writes: readonly Write[],
  context: EditContext,
): { readonly text: string; readonly renamed: ReadonlySet<Write> } {
  const renamed = new Set<Write>();
  let text = original;
  let entries = format.read(text, context);
  let budget = mostCharacters;
  for (const rename of renamesOf(format, entries, writes)) {
    budget -= text.length;
    if (budget < 0) break;
    for (const edits of candidateEdits(format, text, rename, context)) {
      budget -= text.length;
      const next = applyEdits(text, edits);
      const after = tryRead(format, next, context);
      if (!after || !isRenamed(format, entries, after, rename)) continue;
      [text, entries] = [next, after];
      for (const write of rename.writes) renamed.add(write);
      break;
    }
  }
  return { text, renamed };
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
    renames.set(id, { from, to, writes: [write] });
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

/** The replacements to try, in order. */
function candidateEdits(format: Format, text: string, { from, to, writes }: Rename, context: EditContext): Edit[][] {
  const editsIn = (ranges: readonly Range[]): Edit[] =>
    ranges
      .flatMap((range) => occurrences(text, from, range))
      .filter(({ start }) => (text[start - 1] === '"' ? fitsInQuotes.test(to) : fitsBare.test(to) && !keyword.test(to)))
      .map((place) => ({ ...place, text: to }));
  const removals = writes.map((write) => ({ key: oldKey(write), text: undefined }));
  let places = editsIn(format.edit(text, removals, context).edits);
  // A file with all cultures in it names a key once for them all, so removing the source's text leaves the name.
  if (places.length === 0 && context.isSource) places = editsIn([{ start: 0, end: text.length }]);
  // A key may be spelled twice, as in ARB's `"key":` and `"@key":`.
  const members = places.filter(
    ({ start, end }) =>
      /"@?$/.test(text.slice(Math.max(0, start - 2), start)) && /^"\s*:/.test(text.slice(end, end + 9)),
  );
  const alone = [...new Set([...members, ...places])].slice(0, mostTries).map((place) => [place]);
  return members.length === 2 && text[(members[0]?.start ?? 0) - 1] !== text[(members[1]?.start ?? 0) - 1]
    ? [members, ...alone]
    : alone;
}

function oldKey({ key, movedFrom }: Write): Key {
  return movedFrom?.key ?? key;
}

function occurrences(text: string, name: string, { start, end }: Range): Range[] {
  const cut = text.slice(start, end);
  const found: Range[] = [];
  for (let at = cut.indexOf(name); at >= 0; at = cut.indexOf(name, at + name.length)) {
    const isWhole = !nameCharacter.test(cut[at - 1] ?? "") && !nameCharacter.test(cut[at + name.length] ?? "");
    if (isWhole) found.push({ start: start + at, end: start + at + name.length });
  }
  return found;
}

function tryRead(format: Format, text: string, context: EditContext): Entry[] | undefined {
  try {
    return format.read(text, context);
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}

function isRenamed(format: Format, before: readonly Entry[], after: readonly Entry[], { writes }: Rename): boolean {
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
