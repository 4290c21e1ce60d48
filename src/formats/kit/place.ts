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
  let anchor: T | undefined;
  const passed: T[] = [];
  for (const item of order) {
    if (waiting.size === 0) break;
    if (!waiting.delete(item)) {
      passed.push(item);
      continue;
    }
    anchor = passed.splice(0).findLast(isPresent) ?? anchor;
    const group = anchor === undefined ? first : (after.get(anchor) ?? []);
    if (anchor !== undefined) after.set(anchor, group);
    group.push(item);
  }
  return { first, after, last: [...waiting] };
}
