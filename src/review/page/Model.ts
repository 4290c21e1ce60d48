import type { Chore, Filter, Pulse, ReviewRow, RowRef, Scope, View } from "../protocol.ts";
import { type Draft, isChanged, storeDraft } from "./drafts.ts";

export const noFilter: Filter = { culture: "", catalog: "", state: "", search: "", finding: "", provider: "" };

export interface Notice {
  readonly isBad: boolean;
  readonly title: string;
  readonly lines?: readonly string[];
  /** It tells of the latest step that can be undone. */
  readonly offersUndo?: boolean;
}

export type OpenDialog =
  | { readonly kind: "keys" | "chores" | "culture" | "ignored" }
  | { readonly kind: "approve"; readonly rows: readonly RowRef[] }
  | ({ readonly kind: "fill" } & Scope)
  /** `replaced`: the one row, where its text is a person's. */
  | { readonly kind: "retranslate"; readonly rows: readonly RowRef[]; readonly replaced?: ReviewRow }
  | { readonly kind: "chore"; readonly chore: Chore };

/** Why something was not done to a row. */
export interface Refusal {
  readonly reason: string;
  /** The row's stamp when the refusal was first shown. Once that changes, the row has been dealt with. */
  readonly stamp?: string;
}

/** One thing that the person did, and can take back. */
export interface Undoable {
  /** The server's step. */
  readonly step: string;
  /** Set where the step also holds rows that were decided by other key presses. */
  readonly rows?: readonly string[];
  /** The row to show afterwards. */
  readonly first?: string;
  /** Such as "the edit of save". */
  readonly label: string;
}

export interface PageState {
  readonly filter: Filter;
  /** The rows with a refusal are listed, whatever their state. */
  readonly listsRefused: boolean;
  readonly view?: View;
  /** Why the project cannot be shown. */
  readonly failure?: string;
  readonly pulse?: Pulse;
  /** Why the server cannot be reached. */
  readonly silence?: string;
  /** The place on the page of the row that keys act on. */
  readonly active: number;
  /** By id, as they were when they were selected. */
  readonly selected: ReadonlyMap<string, RowRef>;
  /** The ids of rows whose approval is on its way. */
  readonly pending: ReadonlySet<string>;
  /** What is in the open editor. */
  readonly editing?: Draft;
  /** By their rows' ids, as the refusals are. */
  readonly drafts: ReadonlyMap<string, Draft>;
  readonly refusals: ReadonlyMap<string, Refusal>;
  /** The latest last. */
  readonly undoable: readonly Undoable[];
  readonly showsDetails: boolean;
  readonly dialog?: OpenDialog;
  readonly notice?: Notice;
}

/** The page's state. Each change is drawn before `set` returns, so that focus can move to what it drew. */
export class Model {
  state: PageState;
  /** The browser refused to store a draft, so closing the page would lose it. */
  hasUnstoredDraft = false;
  readonly #draw: () => void;

  constructor(filter: Filter, draw: () => void) {
    this.state = {
      filter,
      listsRefused: false,
      active: 0,
      selected: new Map(),
      pending: new Set(),
      drafts: new Map(),
      refusals: new Map(),
      undoable: [],
      showsDetails: matchMedia("(width >= 48rem)").matches,
    };
    this.#draw = draw;
  }

  get activeRow(): ReviewRow | undefined {
    return this.state.view?.rows[this.state.active];
  }

  set(change: Partial<PageState>): void {
    this.state = { ...this.state, ...change };
    this.#draw();
  }

  focusRow(active = this.state.active): void {
    this.set({ active });
    document.querySelectorAll<HTMLElement>("tbody > tr")[active]?.focus();
  }

  /** Every keystroke is stored, so the editor can be left in any way at any time. */
  type(draft: Draft): void {
    this.set({ editing: draft, drafts: this.#withDraft(draft.row.id, isChanged(draft) ? draft : undefined) });
  }

  dropDraft(id: string): void {
    this.set({ drafts: this.#withDraft(id, undefined) });
  }

  /** Puts these refusals on their rows, and takes any earlier ones off the `settled` rows. */
  refuse(
    refused: readonly (readonly [reason: string, ids: readonly string[]])[],
    settled: readonly string[] = [],
  ): void {
    const refusals = new Map(this.state.refusals);
    for (const id of settled) refusals.delete(id);
    for (const [reason, ids] of refused) for (const id of ids) refusals.set(id, { reason });
    this.set({ refusals });
  }

  #withDraft(id: string, draft: Draft | undefined): ReadonlyMap<string, Draft> {
    const drafts = new Map(this.state.drafts);
    if (draft) drafts.set(id, draft);
    else drafts.delete(id);
    const isStored = storeDraft(this.state.view?.projectId ?? "", id, draft);
    this.hasUnstoredDraft = drafts.size > 0 && (this.hasUnstoredDraft || !isStored);
    return drafts;
  }
}
