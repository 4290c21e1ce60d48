import { Component, type JSX } from "preact";
import type { ReviewRow } from "../../protocol.ts";
import type { Controls } from "../controls.ts";
import type { Draft } from "../drafts.ts";
import { catalogName, cultureName, stateNames } from "../words.ts";
import { DraftText } from "./Drafts.tsx";
import { Editor } from "./Editor.tsx";
import { IconButton } from "./IconButton.tsx";
import { hasText, Source, Translation } from "./Runs.tsx";

interface TableRowProps extends Controls {
  readonly row: ReviewRow;
  readonly index: number;
  readonly offset: number;
  readonly showsCatalog: boolean;
  readonly isActive: boolean;
  readonly isSelected: boolean;
  readonly isPending: boolean;
  readonly editing: Draft | undefined;
  readonly draft: Draft | undefined;
  readonly refusal: string | undefined;
}

export class TableRow extends Component<TableRowProps> {
  /** A keystroke draws the page again, and should cost one row. */
  override shouldComponentUpdate(next: TableRowProps): boolean {
    return Object.entries(next).some(([name, value]) => value !== this.props[name as keyof TableRowProps]);
  }

  render(): JSX.Element {
    const { model, browsing, deciding, row, index, offset, isActive, isSelected, isPending, editing } = this.props;
    const { guard, draft, refusal } = this.props;
    const { translation, can } = row;
    const tabIndex = isActive ? 0 : -1;
    return (
      <tr
        tabIndex={tabIndex}
        aria-rowindex={offset + index + 2}
        class={`${isSelected ? "selected" : ""} ${isActive ? "active" : ""}`}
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
          <code>{row.key.split(/(?<=[._/])/).flatMap((part, at) => (at > 0 ? [<wbr key={at} />, part] : part))}</code>
          {this.props.showsCatalog && <small>{catalogName(row.catalog)}</small>}
        </th>
        <td class="source">
          <Source row={row} />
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
            <Editor model={model} browsing={browsing} deciding={deciding} guard={guard} draft={editing} now={row} />
          ) : (
            <>
              <Translation row={row} />
              <Notes row={row} />
              {draft && (
                <div class="draft">
                  <small>Your unsaved draft</small>
                  <DraftText draft={draft} />
                </div>
              )}
            </>
          )}
          {refusal && (
            <div class="refusal">
              <small class="note invalid">{refusal}</small>
              <IconButton
                icon="close"
                label="Dismiss the refusal"
                tabIndex={tabIndex}
                onClick={() => this.#dismissRefusal()}
              />
            </div>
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
            label={hasText(row) ? "Retranslate" : "Translate"}
            keys="r"
            tabIndex={tabIndex}
            disabled={!can.translate}
            onClick={() => deciding.retranslate(row)}
          />
        </td>
      </tr>
    );
  }

  #dismissRefusal(): void {
    const { model, row, index } = this.props;
    model.focusRow(index);
    model.refuse([], [row.id]);
  }

  #editOnClick({ target }: MouseEvent): void {
    const { row, deciding } = this.props;
    // A drag over the text is for copying it.
    const isCopying = !getSelection()?.isCollapsed;
    if (row.can.edit && !isCopying && !(target as HTMLElement).closest(".editor, .refusal")) deciding.edit(row);
  }
}

/** Why the row needs attention, or what else is special about it. */
function Notes({ row: { findings, note } }: { readonly row: ReviewRow }): JSX.Element {
  return (
    <>
      {findings.map(({ message, isError }) => (
        <small key={message} class={isError ? "note invalid" : "note outdated"}>
          {message}
        </small>
      ))}
      {note && note !== findings[0]?.message && <small class="note">{note}</small>}
    </>
  );
}
