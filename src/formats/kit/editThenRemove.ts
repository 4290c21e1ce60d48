import type { Change } from "../../catalog/entry.ts";
import { applyEdits } from "../applyEdits.ts";
import type { Edit, EditResult } from "../format.ts";
import type { Setting } from "./sortChanges.ts";

/**
 * Sets texts, and then removes entries from the result. So a new entry can take its style from one that goes, and what
 * holds both is not taken for empty.
 */
export function editThenRemove(
  text: string,
  changes: readonly Change[],
  set: (settings: readonly Setting[]) => EditResult,
  remove: (text: string, removals: readonly Change[]) => readonly Edit[],
): EditResult {
  const removals = changes.filter((change) => change.text === undefined);
  const { edits, refused } = set(changes.filter((change): change is Setting => change.text !== undefined));
  if (removals.length === 0) return { edits, refused };
  if (edits.length === 0) return { edits: remove(text, removals), refused };
  const edited = applyEdits(text, edits);
  return { edits: [{ start: 0, end: text.length, text: applyEdits(edited, remove(edited, removals)) }], refused };
}
