export interface ProcessRow {
  readonly pid: number;
  readonly parent: number;
  /** When it started, as `Date.now()` counts. */
  readonly started: number;
}

/**
 * A process and all that it starts, on Windows. A process there keeps its parent's id after the parent has ended, and
 * that id may be given to a stranger. So a process counts as a child only if it started while the id was its parent's.
 */
export class Descendants {
  /** When each started, by id. */
  #members: Map<number, number>;
  readonly #rootStartedBy: number;
  #isFirstLook = true;

  /** The root started between these two times. */
  constructor(root: number, after: number, by: number) {
    this.#members = new Map([[root, after]]);
    this.#rootStartedBy = by;
  }

  /** Takes the list of all processes, and returns the ids of those that belong. */
  update(rows: readonly ProcessRow[]): number[] {
    const living = new Map<number, number>();
    const pending = [...this.#members];
    for (const [pid, started] of pending) {
      const holder = rows.find((row) => row.pid === pid);
      const isSame = holder && holder.started >= started && holder.started <= this.#latestStart(started, pid);
      if (isSame) living.set(pid, holder.started);
      const reusedAt = holder && !isSame ? holder.started : Number.POSITIVE_INFINITY;
      for (const row of rows) {
        const isChild = row.parent === pid && row.started >= started && row.started < reusedAt;
        if (isChild && !pending.some(([known, at]) => known === row.pid && at === row.started)) {
          pending.push([row.pid, row.started]);
        }
      }
    }
    this.#members = living;
    this.#isFirstLook = false;
    return [...living.keys()];
  }

  #latestStart(started: number, pid: number): number {
    return this.#isFirstLook && this.#members.has(pid) ? this.#rootStartedBy : started;
  }
}
