import type { KeyRules } from "../../catalog/byKey.ts";
import type { EntryList } from "../../catalog/EntryList.ts";
import type { Entry } from "../../catalog/entry.ts";

/**
 * The source texts of a catalog whose files each hold them. The source culture's own come first.
 *
 * Where a tool keeps each file's list, as Qt's `lupdate` does, a file that it has not seen for long still has dead
 * messages. With `mayBeStale`, what fewer than half of the files list is therefore not spread to the others.
 */
export function unionOfSources(
  own: EntryList,
  lists: readonly EntryList[],
  rules: KeyRules,
  mayBeStale = false,
): Entry[] {
  const union = new Map<string, { readonly entry: Entry; files: number }>();
  for (const list of [own, ...lists]) {
    for (const [position, id] of list.ids(rules).entries()) {
      const known = union.get(id);
      if (known) known.files++;
      else union.set(id, { entry: list.at(position), files: list === own ? lists.length : 1 });
    }
  }
  // A file that `lupdate` has yet to fill says nothing.
  const half = lists.filter((list) => list.length > 0).length / 2;
  return [...union.values()].map(({ entry, files }) =>
    mayBeStale && files < half ? { ...entry, optional: true } : entry,
  );
}
