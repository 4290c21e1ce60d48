import type { JSX } from "preact";
import { count } from "../../../wording/count.ts";
import type { Controls } from "../controls.ts";
import { type Draft, fieldsOf, typedIn } from "../drafts.ts";

/** Typing that is not saved. It is listed apart from its rows too, since a row may be filtered out, or gone. */
export function Drafts({ model, browsing, deciding }: Controls): JSX.Element | null {
  const { drafts, view } = model.state;
  const elsewhere = [...drafts.values()].filter(({ row }) => !view?.rows.some(({ id }) => id === row.id));
  if (elsewhere.length === 0) return null;

  async function open({ id, key }: Draft["row"]): Promise<void> {
    await browsing.reveal(id);
    if (model.activeRow?.id === id) deciding.edit();
    else
      model.set({ notice: { isBad: true, title: `${key} is no longer in the source. Copy the draft from the list.` } });
  }

  return (
    <details class="panel listing">
      <summary>{count(elsewhere.length, "unsaved draft")} not on this page</summary>
      <ul>
        {elsewhere.map((draft) => (
          <li key={draft.row.id}>
            <div>
              <code>{draft.row.key}</code> · {draft.row.translation.culture}
              <DraftText draft={draft} />
            </div>
            <button type="button" onClick={() => open(draft.row)}>
              Open
            </button>
            <button type="button" class="quiet" onClick={() => model.dropDraft(draft.row.id)}>
              Discard
            </button>
          </li>
        ))}
      </ul>
    </details>
  );
}

export function DraftText({ draft }: { readonly draft: Draft }): JSX.Element {
  const { culture, direction } = draft.row.translation;
  const typed = fieldsOf(draft).filter(({ name }) => name in draft.changes);
  return (
    <p class="text" lang={culture} dir={direction}>
      {typed.map((field) => typedIn(draft, field)).join("\n")}
    </p>
  );
}
