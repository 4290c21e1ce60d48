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
  /** The source's keys below this one, in order. */
  readonly sourceKeys: readonly Key[];
  /** The length of this key. */
  readonly depth: number;
}

interface GrowingWish extends Wish {
  children: Map<Segment, GrowingWish>;
  sourceKeys: Key[];
}

// Most wishes are single texts, and share these.
const noChildren = new Map<Segment, GrowingWish>();
const noKeys: Key[] = [];

export function noWish(): Wish {
  return newWish(0);
}

function newWish(depth: number): GrowingWish {
  return { change: undefined, setsBelow: false, children: noChildren, sourceKeys: noKeys, depth };
}

export function gatherWishes(changes: readonly Change[], order: readonly Key[]): Wish {
  const root = newWish(0);
  for (const change of changes) {
    let wish = root;
    for (const segment of change.key) {
      wish.setsBelow ||= change.text !== undefined;
      if (wish.children === noChildren) wish.children = new Map();
      const child = wish.children.get(segment) ?? newWish(wish.depth + 1);
      wish.children.set(segment, child);
      wish = child;
    }
    wish.change = change;
  }
  for (const key of order) {
    let wish: GrowingWish | undefined = root;
    while (wish && wish.depth < key.length) {
      if (wish.sourceKeys === noKeys) wish.sourceKeys = [];
      wish.sourceKeys.push(key);
      wish = wish.depth + 1 < key.length ? wish.children.get(key[wish.depth] as Segment) : undefined;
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

/** The segments below the wish's key, in the source's order. */
export function sourceOrder({ sourceKeys, depth }: Wish): Set<Segment> {
  return new Set(sourceKeys.map((key) => key[depth] as Segment));
}

/** The source's order knows only texts. The model's other members join it behind their predecessors. */
export function fullOrder(wish: Wish, model: readonly Segment[]): readonly Segment[] {
  const { sourceKeys, depth } = wish;
  if (sourceKeys.length === model.length && sourceKeys.every((key, index) => key[depth] === model[index])) return model;
  const order = sourceOrder(wish);
  const others = model.filter((segment) => !order.has(segment));
  if (others.length === 0) return [...order];
  const { first, after } = place(others, model, (segment) => order.has(segment));
  return [...first, ...[...order].flatMap((segment) => [segment, ...(after.get(segment) ?? [])])];
}
