import { idOf, type KeyRules } from "../../catalog/byKey.ts";
import type { Change } from "../../catalog/entry.ts";
import type { Key } from "../../catalog/key.ts";
import type { EditResult } from "../format.ts";
import { place } from "./place.ts";

/** A change that sets a text. */
export interface Setting extends Change {
  readonly text: string;
}

/** What a file holds under a key. */
export interface Held {
  readonly key: Key;
  readonly text: string;
}

interface SortRules<Item> extends KeyRules {
  /** Why the file cannot take the text. `item` is what it would replace. */
  whyRefused?(change: Setting, item: Item | undefined): string | undefined;
}

interface SortedChanges<Item> {
  /** Of a repeated key, the one that counts. The text may be the same, where only the author changes. */
  readonly replaced: ReadonlyMap<Item, Setting>;
  readonly removed: ReadonlySet<Item>;
  readonly added: readonly Setting[];
  readonly refused: EditResult["refused"];
}

/** Tells replacements, removals and additions apart, for a format whose file is a list of items. */
export function sortChanges<Item extends Held>(
  items: readonly Item[],
  changes: readonly Change[],
  rules: SortRules<Item> = {},
): SortedChanges<Item> {
  const wanted = new Map(changes.map((change) => [idOf(change.key, rules), change]));
  const present = new Map<string, Item>();
  const removed = new Set<Item>();
  for (const item of items) {
    const id = idOf(item.key, rules);
    const change = wanted.get(id);
    if (change && change.text === undefined) removed.add(item);
    else if (change && !(rules.firstWins && present.has(id))) present.set(id, item);
  }
  const replaced = new Map<Item, Setting>();
  const added: Setting[] = [];
  const refused: { key: Key; reason: string }[] = [];
  for (const [id, change] of wanted) {
    const item = present.get(id);
    if (!isSetting(change) || (item?.text === change.text && !change.author)) continue;
    const reason = rules.whyRefused?.(change, item);
    if (reason) refused.push({ key: change.key, reason });
    else if (item) replaced.set(item, change);
    else added.push(change);
  }
  return { replaced, removed, added, refused };
}

function isSetting(change: Change): change is Setting {
  return change.text !== undefined;
}

/** The new items by the kept one that they follow. `undefined` stands for the start. */
export function anchor<Kept extends { readonly key: Key }, New extends { readonly key: Key }>(
  kept: readonly Kept[],
  added: readonly New[],
  order: readonly Key[],
  rules: KeyRules = {},
): Map<Kept | undefined, New[]> {
  const groups = new Map<Kept | undefined, New[]>();
  if (added.length === 0) return groups;
  // Most keys are one name, which serves as its own id, at no cost. No other id is without a bracket at its start.
  const idIn = (key: Key): string => {
    const isName = key.length === 1 && typeof key[0] === "string" && !key[0].startsWith("[") && !rules.ignoresCase;
    return isName ? (key[0] as string) : idOf(key, rules);
  };
  const anchors = new Map<string, Kept>();
  for (const item of kept) anchors.set(idIn(item.key), item);
  const waiting = new Map(added.map((item) => [idIn(item.key), item]));
  const ids = new Set(order.map(idIn));
  const { first, after, last } = place(waiting.keys(), ids, (id) => anchors.has(id));
  const add = (item: Kept | undefined, group: readonly string[]): void => {
    if (group.length > 0) groups.set(item, [...(groups.get(item) ?? []), ...group.map((id) => waiting.get(id) as New)]);
  };
  add(undefined, first);
  for (const [id, group] of after) add(anchors.get(id), group);
  add(kept.at(-1), last);
  return groups;
}

/** For formats whose keys are one name. */
export function whyNested({ key }: Change): string | undefined {
  return key.length === 1 && typeof key[0] === "string" ? undefined : "This format cannot hold a nested key.";
}
