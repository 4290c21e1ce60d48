import type { JSX } from "preact";
import { grouped } from "../../../wording/count.ts";
import type { View } from "../../protocol.ts";
import type { Controls } from "../controls.ts";
import { IconButton } from "./IconButton.tsx";

/** What can be done to the selection, and the pager. */
export function Footer({ model, browsing, deciding, view }: Controls & { readonly view: View }): JSX.Element {
  const { size } = model.state.selected;
  const end = view.offset + view.rows.length;
  return (
    <div class="footer">
      {size > 0 ? (
        <fieldset class="buttons" aria-label="Selection">
          <strong role="status">{grouped(size)} selected</strong>
          <button type="button" class="primary" onClick={() => deciding.approve()}>
            Approve
          </button>
          <button type="button" onClick={() => deciding.retranslate()}>
            Retranslate…
          </button>
          {size < view.total && (
            <button type="button" class="quiet" onClick={() => browsing.selectMatches()}>
              Select all that match
            </button>
          )}
          <button type="button" class="quiet" onClick={() => model.set({ selected: new Map() })}>
            Select none
          </button>
        </fieldset>
      ) : (
        <p class="hints">
          <span>
            <kbd>j</kbd> <kbd>k</kbd> move
          </span>
          <span>
            <kbd>a</kbd> approve
          </span>
          <span>
            <kbd>e</kbd> edit
          </span>
          <span>
            <kbd>r</kbd> retranslate
          </span>
          <span>
            <kbd>x</kbd> select
          </span>
          <span>
            <kbd>u</kbd> undo
          </span>
        </p>
      )}
      <nav aria-label="Pages">
        <span role="status">
          {grouped(view.offset + 1)}–{grouped(end)} of {grouped(view.total)}
        </span>
        <IconButton
          icon="previous"
          label="Previous page"
          keys="p"
          disabled={view.offset === 0}
          onClick={() => browsing.turnPage(-1)}
        />
        <IconButton
          icon="next"
          label="Next page"
          keys="n"
          disabled={end >= view.total}
          onClick={() => browsing.turnPage(1)}
        />
      </nav>
    </div>
  );
}
