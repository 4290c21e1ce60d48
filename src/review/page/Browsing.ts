import { messageOf } from "../../wording/messageOf.ts";
import { type Anchor, type Filter, pageSize, type RowQuery, type RowRef, type View } from "../protocol.ts";
import { ask } from "./ask.ts";
import { storedDrafts } from "./drafts.ts";
import { writeFilter } from "./filterInAddress.ts";
import { type Model, noFilter, type Refusal } from "./Model.ts";

/** Where the reader is. */
export interface Place {
  readonly anchor?: Anchor;
  readonly offset: number;
  /** The rows that stay listed, each with the rank that it had when it was shown. */
  readonly kept: readonly (readonly [id: string, rank: number | null])[];
}

const pulseMs = 500;
// A decision on more rows than this takes them off the list at once. The active row stays, as it always does.
const mostKept = 500;
// About the time that it takes to see that a text has changed.
const noticeMs = 700;

/** Which rows are shown and selected, and keeping them current. */
export class Browsing {
  readonly #model: Model;
  #kept = new Map<string, number | null>();
  /** Where to go. Without one, a view is asked for around the active row, so that the focus stays on it. */
  #destination: Omit<Place, "kept"> | undefined = { offset: 0 };
  #isBehind = false;
  #mustReread = false;
  /** The latest view was not shown, because it lacks the row that is being edited. */
  #isHeldOff = false;
  #loading: Promise<void> | undefined;
  #shownRevision: number | undefined;
  #swappedAt = Number.NEGATIVE_INFINITY;

  constructor(model: Model) {
    this.#model = model;
  }

  /** Another page or filter is on its way, so the active row is not yet one that the person has seen. */
  get isTurning(): boolean {
    return this.#destination !== undefined;
  }

  /** A change on disk has just replaced the active row or its text. */
  get isJustSwapped(): boolean {
    return performance.now() - this.#swappedAt < noticeMs;
  }

  get place(): Place {
    return { ...this.#here(), kept: [...this.#kept] };
  }

  /** The first load. Where the address names no filter and nothing needs attention, it shows everything. */
  async open(place: Place | undefined): Promise<void> {
    const isDefault = location.search === "";
    if (place) [this.#destination, this.#kept] = [place, new Map(place.kept)];
    await this.load(true);
    if (isDefault && this.#model.state.view?.total === 0) await this.filter(noFilter);
  }

  /** One request is out at a time, so fast typing queues no work. `reread`: look at the stores again. */
  load(reread = false): Promise<void> {
    this.#isBehind = true;
    this.#mustReread ||= reread;
    this.#loading ??= this.#catchUp();
    return this.#loading;
  }

  /** Follows the server for as long as the page is open, through its restarts too. */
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
        const isBack = before.silence !== undefined;
        if (!this.#loading && (isBack || (isStale && (isNews || !before.failure)))) void this.load();
      } catch (error) {
        if (messageOf(error) !== before.silence) this.#model.set({ silence: messageOf(error) });
      }
    }
  }

  async filter(change: Partial<Filter>, listsRefused = "state" in change ? false : this.#model.state.listsRefused) {
    const filter = { ...this.#model.state.filter, ...change };
    this.#kept = new Map();
    this.#destination = { offset: 0 };
    this.#model.set({ filter, listsRefused, editing: undefined, active: 0, selected: new Map() });
    writeFilter(filter);
    await this.load();
    document.querySelector(".rows")?.scrollTo(0, 0);
  }

  /** These rows stay listed, in their places, until the filter changes. */
  keep(ids: readonly string[]): void {
    if (ids.length > mostKept) return;
    const shown = new Map(this.#model.state.view?.rows.map(({ id, rank }) => [id, rank]));
    for (const id of ids) this.#kept.set(id, this.#kept.get(id) ?? shown.get(id) ?? null);
  }

  /** Focuses the row that many after the active one, on whichever page it is. */
  async step(by: number): Promise<void> {
    const { active, view } = this.#model.state;
    if (!view || this.isTurning) return;
    const place = view.offset + active + by;
    if (view.rows[active + by]) this.#model.focusRow(active + by);
    else if (place >= 0 && place < view.total) await this.#goTo(this.#here(by));
    else this.#model.focusRow();
  }

  /** Focuses the first row of the page that many after this one. */
  async turnPage(by: number): Promise<void> {
    const { offset = 0, total = 0 } = this.#model.state.view ?? {};
    const place = (this.#destination?.offset ?? offset) + by * pageSize;
    if (place >= 0 && place < total) await this.#goTo({ offset: place });
  }

  async goToEnd(end: "first" | "last"): Promise<void> {
    const { view, active } = this.#model.state;
    if (view) await this.step(end === "first" ? -view.offset - active : view.total - 1 - view.offset - active);
  }

  /** Focuses a row wherever it is, dropping a culture or a catalog filter that would hide it. */
  async reveal(id: string): Promise<void> {
    const { filter, view } = this.#model.state;
    const index = view?.rows.findIndex((row) => row.id === id) ?? -1;
    if (index >= 0) return this.#model.focusRow(index);
    if (
      !id.startsWith(filter.culture && `${filter.culture}\t`) ||
      !id.endsWith(filter.catalog && `\t${filter.catalog}`)
    ) {
      await this.filter({ culture: "", catalog: "" });
    }
    this.keep([id]);
    await this.#goTo({
      offset: view?.offset ?? 0,
      anchor: { ids: [id, ...(this.#here().anchor?.ids ?? [])], step: 0 },
    });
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
      const rows = await ask("matches", this.#query());
      if (filter === this.#model.state.filter) this.select(rows, true);
    } catch (error) {
      this.#model.set({ notice: { isBad: true, title: messageOf(error) } });
    }
  }

  async #goTo(destination: Omit<Place, "kept">): Promise<void> {
    this.#destination = destination;
    this.#model.set({ editing: undefined });
    await this.load();
    this.#model.focusRow();
  }

  /** The active row, and those after it in case it is gone. */
  #here(step = 0): Omit<Place, "kept"> {
    const { view, active } = this.#model.state;
    const ids = view?.rows.slice(active).map(({ id }) => id) ?? [];
    return { offset: view?.offset ?? 0, anchor: { ids, step } };
  }

  #query(): RowQuery {
    const { filter, listsRefused, refusals } = this.#model.state;
    const ranks = Object.fromEntries([...this.#kept].filter(([, rank]) => rank !== null)) as Record<string, number>;
    const only = listsRefused ? [...refusals.keys()] : undefined;
    return { filter, kept: [...this.#kept.keys()], ranks, only, joinsPlurals: true };
  }

  async #catchUp(): Promise<void> {
    while (this.#isBehind) {
      const destination = this.#destination;
      const activeId = this.#model.activeRow?.id;
      if (!destination && activeId) this.keep([activeId]);
      const { offset, anchor } = destination ?? this.#here();
      const request = { ...this.#query(), offset, anchor, reread: this.#mustReread };
      this.#isBehind = this.#mustReread = false;
      try {
        const view = await ask("view", request);
        if (destination !== this.#destination) continue;
        // The reader moved on meanwhile, to a row that this view may lack.
        const nowId = this.#model.activeRow?.id;
        if (!destination && nowId !== activeId && !view.rows.some(({ id }) => id === nowId)) this.#isBehind = true;
        else this.#show(view);
      } catch (error) {
        this.#model.set({ failure: messageOf(error) });
      }
    }
    this.#loading = undefined;
  }

  #show(view: View): void {
    const model = this.#model;
    const { editing, active, view: earlier, drafts, refusals, pending } = model.state;
    this.#shownRevision = view.revision;
    this.#isHeldOff = editing !== undefined && !view.rows.some(({ id }) => id === editing.row.id);
    if (this.#isHeldOff) return;
    const focused = document.activeElement?.closest("tbody") && (document.activeElement as HTMLElement);
    const before = this.#destination ? undefined : model.activeRow;
    const stayed = view.rows.findIndex(({ id }) => id === before?.id);
    const index = stayed >= 0 ? stayed : (view.active ?? (before ? Math.min(active, view.rows.length - 1) : 0));
    const now = view.rows[index];
    if (before && (now?.id !== before.id || now.stamp !== before.stamp) && !pending.has(before.id) && !editing) {
      this.#swappedAt = performance.now();
    }
    this.#destination = undefined;
    model.set({
      view,
      failure: undefined,
      active: Math.max(0, index),
      drafts: earlier?.projectId === view.projectId ? drafts : storedDrafts(view.projectId),
      refusals: stillStanding(refusals, view),
    });
    // A row that moves in the table loses the focus.
    if (focused && document.activeElement === document.body) {
      if (focused.isConnected) focused.focus();
      else model.focusRow();
    }
  }
}

/** A refusal goes once its row has another text or source than when the refusal was first shown. */
function stillStanding(refusals: ReadonlyMap<string, Refusal>, view: View): ReadonlyMap<string, Refusal> {
  const standing = new Map(refusals);
  for (const { id, stamp } of view.rows) {
    const refusal = refusals.get(id);
    if (refusal && refusal.stamp === undefined) standing.set(id, { ...refusal, stamp });
    else if (refusal && refusal.stamp !== stamp) standing.delete(id);
  }
  return standing;
}
