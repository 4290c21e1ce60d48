import type { Filter, Pulse, ReviewRow, RowRef, View } from "../protocol.ts";

export const noFilter: Filter = { culture: "", catalog: "", state: "", search: "" };

export interface Notice {
  readonly isBad: boolean;
  readonly title: string;
  readonly lines?: readonly string[];
}

export type OpenDialog =
  | { readonly kind: "keys" }
  | { readonly kind: "approve"; readonly rows: readonly RowRef[] }
  | { readonly kind: "fill"; readonly culture: string; readonly catalog: string }
  /** `replaced`: the one row, where its text is a person's. */
  | { readonly kind: "retranslate"; readonly rows: readonly RowRef[]; readonly replaced?: ReviewRow };

export interface PageState {
  readonly filter: Filter;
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
  /** The row as it was when its editor opened, and the text in the editor. */
  readonly editing?: { readonly row: ReviewRow; readonly draft: string };
  readonly dialog?: OpenDialog;
  readonly notice?: Notice;
}

/** The page's state. Each change is drawn before `set` returns, so that focus can move to what it drew. */
export class Model {
  state: PageState;
  readonly #draw: () => void;

  constructor(filter: Filter, draw: () => void) {
    this.state = { filter, active: 0, selected: new Map(), pending: new Set() };
    this.#draw = draw;
  }

  get activeRow(): ReviewRow | undefined {
    return this.state.view?.rows[this.state.active];
  }

  get hasUnsavedText(): boolean {
    const { editing } = this.state;
    return editing !== undefined && editing.draft !== draftOf(editing.row);
  }

  set(change: Partial<PageState>): void {
    this.state = { ...this.state, ...change };
    this.#draw();
  }

  focusRow(active = this.state.active): void {
    this.set({ active });
    document.querySelectorAll<HTMLElement>("tbody > tr")[active]?.focus();
  }

  /** Closes the editor, unless that would lose typing. */
  leaveEditor(): boolean {
    if (this.hasUnsavedText) {
      this.set({ notice: { isBad: true, title: "Save or cancel the open edit first." } });
      document.querySelector("textarea")?.focus();
      return false;
    }
    if (this.state.editing) this.set({ editing: undefined });
    return true;
  }
}

/** A row's translation as a text box gives it back. */
export function draftOf(row: ReviewRow): string {
  return row.translation.runs.join("").replace(/\r\n?/g, "\n");
}
