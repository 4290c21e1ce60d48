import type { Key } from "../../../catalog/key.ts";
import { applyEdits } from "../../applyEdits.ts";
import type { Edit, EditResult } from "../../format.ts";
import type { XmlElement } from "../xml/element.ts";
import { insertChildren } from "../xml/splice.ts";
import type { Spacing } from "./spacing.ts";

interface Spelled {
  readonly key: Key;
  readonly spelled: string;
}

/** `groups` are new records by the one that they follow. Those that follow none go behind the file's header. */
export function insertRecords(
  { xml, root }: { readonly xml: string; readonly root: XmlElement },
  first: XmlElement | undefined,
  groups: ReadonlyMap<{ readonly element: XmlElement } | undefined, readonly Spelled[]>,
  { beforeRecord, eol }: Spacing,
): Edit[] {
  const header = root.children.findLast(({ start }) => start < (first?.start ?? xml.length));
  const close = beforeRecord.includes(eol) ? eol : "";
  return [...groups].map(([kept, group]) =>
    insertChildren(
      xml,
      root,
      kept?.element ?? header,
      group.map((each) => beforeRecord + each.spelled).join(""),
      close,
    ),
  );
}

/** Edits `empty` in the place of a blank text, which stays blank where there is nothing to add. */
export function editAsNew(blank: string, empty: string, edit: (text: string) => EditResult): EditResult {
  const { edits, refused } = edit(empty);
  return { edits: edits.length > 0 ? [{ start: 0, end: blank.length, text: applyEdits(empty, edits) }] : [], refused };
}
