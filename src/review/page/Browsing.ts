import { messageOf } from "../../wording/messageOf.ts";
import { type Filter, pageSize, type RowRef, type View } from "../protocol.ts";
import { ask } from "./ask.ts";
import { writeFilter } from "./filterInAddress.ts";
import type { Model } from "./Model.ts";

const pulseMs = 500;

/** Which rows are shown and selected, and keeping them current. */
export class Browsing {
  readonly #model: Model;
  /** Rows that were changed under this filter. Were they to drop out, the next page would skip as many others. */
  #kept = new Set<string>();
  #offset = 0;
  #isBehind = false;
  #mustReread = false;
  /** The latest view was not shown, because it lacks the row that is being edited. */
  #isHeldOff = false;
  #loading: Promise<void> | undefined;
  #shownRevision: number | undefined;
  #shownFilter: Filter | undefined;

  constructor(model: Model) {
    this.#model = model;
  }

  /** Another page or filter is on its way, so the active row is not yet one that the person has seen. */
  get isTurning(): boolean {
    const { view, filter } = this.#model.state;
    return view?.offset !== this.#offset || filter !== this.#shownFilter;
  }

  /** One request is out at a time, so fast typing queues no work. `reread`: look at the stores again. */
  load(reread = false): Promise<void> {
    this.#isBehind = true;
    this.#mustReread ||= reread;
    this.#loading ??= this.#catchUp();
    return this.#loading;
  }

  /** Follows the server for as long as the page is open. */
  async follow(): Promise<void> {
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, pulseMs));
      if (document.hidden) continue;
      const before = this.#model.state;
      try {
        const pulse = await ask("pulse", {});
        const isNews = before.silence !== undefined || JSON.stringify(pulse) !== JSON.stringify(before.pulse);
        if (isNews) this.#model.set({ pulse, silence: undefined });
        const isStale = pulse.revision !== this.#shownRevision || (this.#isHeldOff && !before.editing);
        if (isStale && !this.#loading && (isNews || !before.failure)) void this.load();
      } catch (error) {
        if (messageOf(error) !== before.silence) this.#model.set({ silence: messageOf(error) });
      }
    }
  }

  async filter(change: Partial<Filter>): Promise<void> {
    if (!this.#model.leaveEditor()) return;
    const filter = { ...this.#model.state.filter, ...change };
    this.#kept = new Set();
    this.#offset = 0;
    this.#model.set({ filter, active: 0, selected: new Map() });
    writeFilter(filter);
    await this.load();
    document.querySelector(".rows")?.scrollTo(0, 0);
  }

  keep(rows: readonly RowRef[]): void {
    if (rows.length <= pageSize) for (const { id } of rows) this.#kept.add(id);
  }

  /** Focuses the row that many after the active one, on whichever page it is. */
  step(by: number): Promise<void> {
    return this.goTo(this.#offset + this.#model.state.active + by);
  }

  turnPage(by: number): Promise<void> {
    const place = this.#offset + by * pageSize;
    return place >= 0 && place < (this.#model.state.view?.total ?? 0) ? this.goTo(place) : Promise.resolve();
  }

  /** Focuses the row at this place among all that match. */
  async goTo(wished: number): Promise<void> {
    const place = Math.max(0, Math.min(wished, (this.#model.state.view?.total ?? 0) - 1));
    const active = place % pageSize;
    if (place - active !== this.#offset) {
      if (!this.#model.leaveEditor()) return;
      this.#offset = place - active;
      this.#model.set({ active });
      await this.load();
      this.#model.focusRow();
    } else {
      this.#model.focusRow(active);
    }
  }

  /** Resolves once the rows on the page are those of the filter. */
  async settled(): Promise<void> {
    await this.#loading;
  }

  select(rows: readonly RowRef[], isSelected: boolean): void {
    const selected = new Map(this.#model.state.selected);
    for (const { id, stamp } of rows) {
      if (isSelected) selected.set(id, { id, stamp });
      else selected.delete(id);
    }
    this.#model.set({ selected });
  }

  async selectMatches(): Promise<void> {
    const { filter } = this.#model.state;
    try {
      const rows = await ask("matches", { filter, kept: [...this.#kept] });
      if (filter === this.#model.state.filter) this.select(rows, true);
    } catch (error) {
      this.#model.set({ notice: { isBad: true, title: messageOf(error) } });
    }
  }

  async #catchUp(): Promise<void> {
    while (this.#isBehind) {
      const { filter } = this.#model.state;
      const request = { filter, offset: this.#offset, kept: [...this.#kept], reread: this.#mustReread };
      this.#isBehind = this.#mustReread = false;
      try {
        const view = await ask("view", request);
        if (filter === this.#model.state.filter && request.offset === this.#offset) this.#show(view);
      } catch (error) {
        this.#model.set({ failure: messageOf(error) });
      }
    }
    this.#loading = undefined;
  }

  #show(view: View): void {
    const { editing, active, view: earlier } = this.#model.state;
    this.#shownRevision = view.revision;
    this.#isHeldOff = editing !== undefined && !view.rows.some(({ id }) => id === editing.row.id);
    if (this.#isHeldOff) return;
    const wasInTable = document.activeElement?.closest("tbody");
    const activeId = wasInTable && earlier?.offset === view.offset ? this.#model.activeRow?.id : undefined;
    const moved = view.rows.findIndex(({ id }) => id === activeId);
    this.#offset = view.offset;
    this.#shownFilter = this.#model.state.filter;
    this.#model.set({
      view,
      failure: undefined,
      active: moved >= 0 ? moved : Math.max(0, Math.min(active, view.rows.length - 1)),
    });
    if (wasInTable && document.activeElement === document.body) this.#model.focusRow();
  }
}
