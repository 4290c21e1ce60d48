import type { Change } from "../../../catalog/entry.ts";
import type { Key } from "../../../catalog/key.ts";
import { place } from "../place.ts";
import type { Segment } from "./node.ts";

/** The changes at and below one key, as a tree that can be walked beside the file's. */
export interface Wish {
  change?: Change;
  /** A text is to be set somewhere below. */
  setsBelow: boolean;
  readonly children: ReadonlyMap<Segment, Wish>;
  /** The segments below this key, in the source's order. */
  readonly order: ReadonlySet<Segment>;
}

interface GrowingWish extends Wish {
  children: Map<Segment, GrowingWish>;
  order: Set<Segment>;
}

// Most wishes are single texts, and share these.
const noChildren = new Map<Segment, GrowingWish>();
const noOrder = new Set<Segment>();

export function noWish(): Wish {
  return newWish();
}

function newWish(): GrowingWish {
  return { change: undefined, setsBelow: false, children: noChildren, order: noOrder };
}

export function gatherWishes(changes: readonly Change[], order: readonly Key[]): Wish {
  const root = newWish();
  for (const change of changes) {
    let wish = root;
    for (const segment of change.key) {
      wish.setsBelow ||= change.text !== undefined;
      if (wish.children === noChildren) wish.children = new Map();
      const child = wish.children.get(segment) ?? newWish();
      wish.children.set(segment, child);
      wish = child;
    }
    wish.change = change;
  }
  for (const key of order) {
    let wish: GrowingWish | undefined = root;
    for (const segment of key) {
      if (!wish) break;
      if (wish.order === noOrder) wish.order = new Set();
      wish.order.add(segment);
      wish = wish.children.get(segment);
    }
  }
  return root;
}

export function sets(wish: Wish): boolean {
  return wish.setsBelow || wish.change?.text !== undefined;
}

/** The keys of the texts to be set at and below the wish. */
export function keysSet(wish: Wish, keys: Key[] = []): Key[] {
  if (wish.change?.text !== undefined) keys.push(wish.change.key);
  for (const child of wish.children.values()) keysSet(child, keys);
  return keys;
}

/** The source's order knows only texts. The model's other members join it behind their predecessors. */
export function fullOrder({ order }: Wish, model: readonly Segment[]): Segment[] {
  const others = model.filter((segment) => !order.has(segment));
  if (others.length === 0) return [...order];
  const { first, after } = place(others, model, (segment) => order.has(segment));
  return [...first, ...[...order].flatMap((segment) => [segment, ...(after.get(segment) ?? [])])];
}
