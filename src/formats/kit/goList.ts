// go-i18n's first format, which Hugo's themes still use: a list of items such as `{"id": "pears", "translation": "Pears"}`.
// A translation may be an object of forms.
import type { Change, Entry } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import type { EditResult } from "../format.ts";
import { place } from "./place.ts";
import { relayChanges } from "./relayChanges.ts";

export function isGoList(values: readonly Entry[]): boolean {
  const isField = ({ key }: Entry): boolean =>
    typeof key[0] === "number" && (key[1] === "id" || key[1] === "translation");
  return values.every(isField) && values.some(({ key }) => key[1] === "translation") && idsOf(values).size > 0;
}

/** The id of each item, by its position. */
function idsOf(values: readonly Entry[]): Map<unknown, string> {
  return new Map(values.filter(({ key }) => key[1] === "id").map(({ key, text }) => [key[0], text]));
}

/** A key is the item's id, since cultures list different items. */
export function readGoList(values: readonly Entry[]): Entry[] {
  const ids = idsOf(values);
  return values.flatMap((value) => {
    const [position, field, ...form] = value.key;
    const id = ids.get(position);
    return field === "translation" && id !== undefined ? { ...value, key: [id, ...form] } : [];
  });
}

export interface GoListChanges {
  /** The edits within the items that stay. */
  readonly within: EditResult;
  /** The positions of the items that go. */
  readonly removed: ReadonlySet<number>;
  /** The new items, each as its changes, by the position that they follow. -1 stands for the start. */
  readonly added: ReadonlyMap<number, readonly (readonly Change[])[]>;
}

/** Sorts changes by the items of a list. `edit` makes those within an item, under their keys in the file. */
export function sortGoListChanges(
  values: readonly Entry[],
  changes: readonly Change[],
  order: readonly Key[],
  edit: (changes: readonly Change[], order: readonly Key[]) => EditResult,
): GoListChanges {
  const idOf = (key: Key): string => String(key[0]);
  const positions = new Map([...idsOf(values)].map(([position, id]) => [id, Number(position)]));
  const removedKeys = new Set(changes.filter((change) => change.text === undefined).map(({ key }) => keyId(key)));
  const staying = [...readGoList(values), ...changes].filter(({ key }) => !removedKeys.has(keyId(key)));
  const stayingIds = new Set(staying.map(({ key }) => idOf(key)));
  const isKept = (id: string): boolean => positions.has(id) && stayingIds.has(id);
  const inFile = (key: Key): Key => [positions.get(idOf(key)) ?? 0, "translation", ...key.slice(1)];
  const within = relayChanges(
    changes.filter(({ key }) => isKept(idOf(key))),
    ({ key }) => [inFile(key)],
    (inner) => edit(inner, order.filter((key) => isKept(idOf(key))).map(inFile)),
  );

  const removed = new Set<number>();
  const items = new Map<string, Change[]>();
  for (const change of changes) {
    const id = idOf(change.key);
    const position = positions.get(id);
    if (position !== undefined && !stayingIds.has(id)) removed.add(position);
    else if (position === undefined && change.text !== undefined) items.set(id, [...(items.get(id) ?? []), change]);
  }
  const added = new Map<number, Change[][]>();
  const add = (position: number, ids: readonly string[]): void => {
    if (ids.length > 0) added.set(position, [...(added.get(position) ?? []), ...ids.map((id) => items.get(id) ?? [])]);
  };
  const { first, after, last } = place(items.keys(), new Set(order.map(idOf)), isKept);
  add(-1, first);
  for (const [id, group] of after) add(positions.get(id) ?? -1, group);
  add(
    [...positions.values()].reduce((highest, each) => (removed.has(each) ? highest : Math.max(highest, each)), -1),
    last,
  );
  return { within, removed, added };
}
