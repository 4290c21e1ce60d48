import type { Change } from "../../../catalog/entry.ts";
import type { Key } from "../../../catalog/key.ts";
import { place } from "../place.ts";
import type { Segment } from "./node.ts";

/** The changes at and below one key, as a tree that can be walked beside the file's. */
export interface Wish {
  change?: Change;
  /** A text is to be set somewhere below. */
  setsBelow: boolean;
  readonly children: Map<Segment, Wish>;
  /** The segments below this key, in the source's order. */
  readonly order: Set<Segment>;
}

export function noWish(): Wish {
  return { setsBelow: false, children: new Map(), order: new Set() };
}

export function gatherWishes(changes: readonly Change[], order: readonly Key[]): Wish {
  const root = noWish();
  for (const change of changes) {
    let wish = root;
    for (const segment of change.key) {
      wish.setsBelow ||= change.text !== undefined;
      const child = wish.children.get(segment) ?? noWish();
      wish.children.set(segment, child);
      wish = child;
    }
    wish.change = change;
  }
  for (const key of order) {
    let wish: Wish | undefined = root;
    for (const segment of key) {
      wish?.order.add(segment);
      wish = wish?.children.get(segment);
    }
  }
  return root;
}

export function sets(wish: Wish): boolean {
  return wish.setsBelow || wish.change?.text !== undefined;
}

/** The keys of the texts to be set at and below the wish. */
export function keysSet(wish: Wish): Key[] {
  const below = [...wish.children.values()].flatMap(keysSet);
  return wish.change?.text === undefined ? below : [wish.change.key, ...below];
}

/** The source's order knows only texts. The model's other members join it behind their predecessors. */
export function fullOrder({ order }: Wish, model: readonly Segment[]): Segment[] {
  const others = model.filter((segment) => !order.has(segment));
  if (others.length === 0) return [...order];
  const { first, after } = place(others, model, (segment) => order.has(segment));
  return [...first, ...[...order].flatMap((segment) => [segment, ...(after.get(segment) ?? [])])];
}
