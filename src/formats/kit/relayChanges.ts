import type { Change } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import type { EditResult } from "../format.ts";

/**
 * For a format that is kept in another, under other keys. `place` gives the keys that a change goes to in the file, or
 * the reason why it cannot be made.
 */
export function relayChanges(
  changes: readonly Change[],
  place: (change: Change) => readonly Key[] | string,
  edit: (changes: readonly Change[]) => EditResult,
): EditResult {
  const refused: { key: Key; reason: string }[] = [];
  const origins = new Map<string, Key>();
  const relayed = changes.flatMap((change) => {
    const keys = place(change);
    if (typeof keys === "string") refused.push({ key: change.key, reason: keys });
    return (typeof keys === "string" ? [] : keys).map((key) => {
      origins.set(keyId(key), change.key);
      return { ...change, key };
    });
  });
  const result = edit(relayed);
  for (const { key, reason } of result.refused) refused.push({ key: origins.get(keyId(key)) ?? key, reason });
  return { edits: result.edits, refused };
}

/** For a source that only its own tools can change. */
export function refuseAll(changes: readonly Change[], reason: string): EditResult {
  return { edits: [], refused: changes.map(({ key }) => ({ key, reason })) };
}
