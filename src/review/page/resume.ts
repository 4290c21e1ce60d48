// What a tab keeps through a reload: its row, its open editor, its refusals and what can be undone.
import type { Place } from "./Browsing.ts";
import type { Controls } from "./controls.ts";
import type { PageState, Refusal } from "./Model.ts";

interface Suspended extends Pick<PageState, "undoable" | "listsRefused" | "showsDetails"> {
  /** The filter that the place is within. */
  readonly query: string;
  readonly place: Place;
  readonly focus: "row" | "editor" | undefined;
  readonly refusals: readonly (readonly [string, Refusal])[];
}

// The token tells projects apart that were served on the same port.
const key = `locsync tab ${location.hash.slice(1, 9)}`;
const mostRefusals = 2_000;

export function suspend({ model, browsing }: Controls): void {
  const { view, undoable, listsRefused, showsDetails, editing, refusals } = model.state;
  if (!view) return;
  const suspended: Suspended = {
    query: location.search,
    place: browsing.place,
    focus: editing ? "editor" : document.activeElement?.closest("tbody") ? "row" : undefined,
    refusals: [...refusals].slice(0, mostRefusals),
    undoable,
    listsRefused,
    showsDetails,
  };
  try {
    sessionStorage.setItem(key, JSON.stringify(suspended));
  } catch {
    // With storage full or forbidden, the next load starts at the top.
  }
}

/** Opens the page, as it was before the reload where there was one. */
export async function resume({ model, browsing, deciding }: Controls): Promise<void> {
  const { query, place, focus, refusals = [], ...state } = stored();
  const isSameFilter = query === location.search;
  model.set({ ...state, refusals: new Map(refusals), ...(!isSameFilter && { listsRefused: false }) });
  await browsing.open(isSameFilter ? place : undefined);
  if (!isSameFilter) return;
  if (focus) model.focusRow();
  else document.querySelector("tr.active")?.scrollIntoView({ block: "nearest" });
  if (focus === "editor" && model.activeRow?.id === place?.anchor?.ids[0]) deciding.edit();
}

function stored(): Partial<Suspended> {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "{}");
  } catch {
    return {};
  }
}
