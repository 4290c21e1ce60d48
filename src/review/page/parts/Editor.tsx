import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../../wording/messageOf.ts";
import type { ReviewRow, RowRef } from "../../protocol.ts";
import { ask } from "../ask.ts";
import type { Controls } from "../controls.ts";
import { Runs } from "./Runs.tsx";

interface EditorProps extends Controls {
  readonly row: ReviewRow;
  readonly draft: string;
}

const typingMs = 80;

export function Editor({ model, deciding, row, draft }: EditorProps): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const [fault, setFault] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  const [conflict, setConflict] = useState<ReviewRow>();
  const [isSaving, setSaving] = useState(false);

  useLayoutEffect(() => {
    // After the drawing: a change of focus draws again.
    queueMicrotask(() => {
      box.current?.focus();
      box.current?.setSelectionRange(draft.length, draft.length);
    });
  }, []);

  useEffect(() => {
    let isLatest = true;
    const timer = setTimeout(async () => {
      const reply = draft === "" ? undefined : await ask("verify", { id: row.id, text: draft }).catch(() => undefined);
      if (isLatest) setFault(reply?.fault);
    }, typingMs);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [draft]);

  // The server verifies again, so a save need not wait for the verdict on the last keystroke.
  async function save({ id, stamp }: RowRef): Promise<void> {
    if (isSaving) return;
    setSaving(true);
    setRefusal(undefined);
    const reply = await ask("edit", { id, stamp, text: draft }).catch((error: unknown) => ({
      refusal: messageOf(error),
      conflict: undefined,
    }));
    if (!reply.refusal && !reply.conflict) return deciding.closeEditor({ isBad: false, title: `Saved ${row.key}.` });
    setSaving(false);
    setRefusal(reply.refusal);
    if (reply.conflict) setConflict(reply.conflict);
  }

  function onKeyDown(event: KeyboardEvent): void {
    // Enter also ends an input method's composition, which Safari tells only by the key code.
    if (event.isComposing || event.keyCode === 229) return;
    if (event.key === "Escape" && !isSaving) void deciding.closeEditor();
    else if (event.key === "Enter" && !event.shiftKey && event.target === box.current) {
      // The Enter that opened the editor may still be down.
      if (!event.repeat) void save(row);
    } else return;
    event.preventDefault();
  }

  return (
    <fieldset class="editor" aria-label="Editor" onKeyDown={onKeyDown}>
      {conflict && <Conflict seen={row} now={conflict} />}
      {conflict && <small>Yours</small>}
      <textarea
        ref={box}
        aria-label={`Translation of ${row.key}`}
        aria-invalid={fault !== undefined}
        aria-describedby="verdict"
        lang={row.translation.culture}
        dir={row.translation.direction}
        readOnly={isSaving}
        value={draft}
        onInput={(event) => {
          setRefusal(undefined);
          model.set({ editing: { row, draft: event.currentTarget.value } });
        }}
      />
      <small id="verdict" class={fault || refusal ? "note invalid" : "note"} aria-live="polite">
        {fault ?? refusal ?? (isSaving ? "Saving…" : conflict ? "" : "Enter saves. Shift+Enter starts a new line.")}
      </small>
      <div class="buttons">
        <button
          type="button"
          class={conflict ? undefined : "primary"}
          aria-disabled={fault !== undefined}
          onClick={() => save(conflict ?? row)}
        >
          {conflict ? "Use mine" : "Save"}
        </button>
        <button type="button" disabled={isSaving} onClick={() => deciding.closeEditor()}>
          {conflict ? "Drop mine" : "Cancel"}
        </button>
      </div>
    </fieldset>
  );
}

function Conflict({ seen, now }: { readonly seen: ReviewRow; readonly now: ReviewRow }): JSX.Element {
  return (
    <div class="conflict" role="alert">
      <strong>Not saved: this entry changed meanwhile.</strong>
      {seen.source.runs.join("") !== now.source.runs.join("") && (
        <>
          <small>Its source is now</small>
          <Runs text={now.source} />
        </>
      )}
      <small>Now in {now.place}</small>
      {now.translation.runs.some(Boolean) ? <Runs text={now.translation} /> : <p class="absent">No text</p>}
    </div>
  );
}
