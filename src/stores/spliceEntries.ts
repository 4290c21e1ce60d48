import { byKey, idOf } from "../catalog/byKey.ts";
import type { Key } from "../catalog/key.ts";
import { applyEdits } from "../formats/applyEdits.ts";
import { type EditContext, type Format, FormatError } from "../formats/format.ts";
import type { Write } from "./store.ts";

export interface Spliced {
  readonly text: string;
  readonly written: readonly Write[];
  readonly overtaken: readonly Write[];
  readonly refused: readonly { readonly key: Key; readonly reason: string }[];
}

/** Puts the writes into a file's text, then reads the result back: a fault in a format must not reach the disk. */
export function spliceEntries(format: Format, text: string, writes: readonly Write[], context: EditContext): Spliced {
  const keyId = (key: Key): string => idOf(key, format);
  const textsOf = (file: string): Map<string, string> =>
    new Map([...byKey(format.read(file, context), format)].map(([id, entry]) => [id, entry.text]));
  const wanted = textsOf(text);
  // An entry that appeared empty meanwhile, as the filler of an array does, holds nothing to lose.
  const isAsExpected = (write: Write): boolean => (wanted.get(keyId(write.key)) ?? "") === (write.expected ?? "");
  const allowed = writes.filter(isAsExpected);
  const overtaken = allowed.length === writes.length ? [] : writes.filter((write) => !isAsExpected(write));
  if (allowed.length === 0) return { text, written: [], overtaken, refused: [] };

  const { edits, refused } = format.edit(text, allowed, context);
  const refusedIds = new Set(refused.map(({ key }) => keyId(key)));
  const written = refused.length === 0 ? allowed : allowed.filter((write) => !refusedIds.has(keyId(write.key)));
  if (written.length === 0) return { text, written, overtaken, refused };

  const result = applyEdits(text, edits);
  for (const write of written) wanted.set(keyId(write.key), write.text ?? "");
  const actual = textsOf(result);
  for (const [id, expected] of wanted) {
    if ((actual.get(id) ?? "") !== expected) throw new FormatError(`The entry ${id} would not read back as it should.`);
  }
  return { text: result, written, overtaken, refused };
}
