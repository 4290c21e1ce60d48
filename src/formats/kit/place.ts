/** Where new entries go. Each list is in the order to write. */
interface Placement<T> {
  /** No entry that the file has comes before these. */
  readonly first: readonly T[];
  readonly after: ReadonlyMap<T, readonly T[]>;
  /** The order does not mention these. */
  readonly last: readonly T[];
}

/** Puts each added item behind the nearest one before it in `order` that is present. */
export function place<T>(added: Iterable<T>, order: Iterable<T>, isPresent: (item: T) => boolean): Placement<T> {
  const waiting = new Set(added);
  const first: T[] = [];
  const after = new Map<T, T[]>();
  let anchor: { readonly item: T } | undefined;
  for (const item of order) {
    if (waiting.size === 0) break;
    if (waiting.delete(item)) {
      const group = anchor ? (after.get(anchor.item) ?? []) : first;
      if (anchor) after.set(anchor.item, group);
      group.push(item);
    } else if (isPresent(item)) {
      anchor = { item };
    }
  }
  return { first, after, last: [...waiting] };
}
