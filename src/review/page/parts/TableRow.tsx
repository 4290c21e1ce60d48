import { Component, type JSX } from "preact";
import type { ReviewRow } from "../../protocol.ts";
import type { Controls } from "../controls.ts";
import type { PageState } from "../Model.ts";
import { catalogName, cultureName, stateNames } from "../words.ts";
import { Editor } from "./Editor.tsx";
import { IconButton } from "./IconButton.tsx";
import { Runs } from "./Runs.tsx";

interface TableRowProps extends Controls {
  readonly row: ReviewRow;
  readonly index: number;
  readonly offset: number;
  readonly showsCatalog: boolean;
  readonly isActive: boolean;
  readonly isSelected: boolean;
  readonly isPending: boolean;
  readonly editing: PageState["editing"];
}

export class TableRow extends Component<TableRowProps> {
  /** A keystroke draws the page again, and should cost one row. */
  override shouldComponentUpdate(next: TableRowProps): boolean {
    return Object.entries(next).some(([name, value]) => value !== this.props[name as keyof TableRowProps]);
  }

  render(): JSX.Element {
    const { model, browsing, deciding, row, index, offset, isActive, isSelected, isPending, editing } = this.props;
    const { source, translation, can } = row;
    const tabIndex = isActive ? 0 : -1;
    const hasText = translation.runs.some(Boolean);
    return (
      <tr
        tabIndex={tabIndex}
        aria-rowindex={offset + index + 2}
        class={isSelected ? "selected" : undefined}
        onFocusIn={() => model.state.active === index || model.set({ active: index })}
      >
        <td class="pick">
          <input
            type="checkbox"
            aria-label={`Select ${row.key} in ${cultureName(translation.culture)}`}
            tabIndex={tabIndex}
            disabled={!can.edit}
            checked={isSelected}
            onChange={(event) => browsing.select([row], event.currentTarget.checked)}
          />
        </td>
        <th scope="row" class="key" title={row.place}>
          <code>{row.key}</code>
          {this.props.showsCatalog && <small>{catalogName(row.catalog)}</small>}
        </th>
        <td class="source">
          <Runs text={source} />
          {row.comment && (
            <small class="comment" dir="auto">
              {row.comment}
            </small>
          )}
        </td>
        <td class="culture" title={cultureName(translation.culture)}>
          <span>{translation.culture}</span>
        </td>
        {/* biome-ignore lint/a11y/useKeyWithClickEvents: Enter on the row does the same */}
        <td class={can.edit ? "translation editable" : "translation"} onClick={(event) => this.#editOnClick(event)}>
          {editing ? (
            <Editor model={model} browsing={browsing} deciding={deciding} {...editing} />
          ) : (
            <>
              {hasText ? <Runs text={translation} /> : <p class="absent">{absence(row)}</p>}
              {row.note && <small class={`note ${row.state}`}>{row.note}</small>}
            </>
          )}
        </td>
        <td class="status">
          {isPending ? (
            <span class="state">Approving…</span>
          ) : (
            <span class={`state ${row.state}`}>{stateNames[row.state]}</span>
          )}
        </td>
        <td class="actions">
          <IconButton
            icon="approve"
            label="Approve"
            keys="a"
            tabIndex={tabIndex}
            disabled={!can.approve}
            onClick={() => deciding.approve(row)}
          />
          <IconButton
            icon="edit"
            label="Edit"
            keys="e"
            tabIndex={tabIndex}
            disabled={!can.edit}
            onClick={() => deciding.edit(row)}
          />
          <IconButton
            icon="again"
            label={hasText ? "Retranslate" : "Translate"}
            keys="r"
            tabIndex={tabIndex}
            disabled={!can.translate}
            onClick={() => deciding.retranslate(row)}
          />
        </td>
      </tr>
    );
  }

  #editOnClick({ target }: MouseEvent): void {
    const { row, deciding } = this.props;
    // A drag over the text is for copying it.
    const isCopying = !getSelection()?.isCollapsed;
    if (row.can.edit && !isCopying && !(target as HTMLElement).closest(".editor")) deciding.edit(row);
  }
}

function absence({ state }: ReviewRow): string {
  return state === "inherited" ? "Comes from a parent culture" : "Not translated";
}
