import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../../wording/messageOf.ts";
import { type CultureText, type ReviewRow, type Saving, type Verdict, wholeText } from "../../protocol.ts";
import { ask } from "../ask.ts";
import type { Controls } from "../controls.ts";
import { type Draft, fieldsOf, isChanged, plainText, typedIn, typedOf, withText } from "../drafts.ts";
import { isSelectorSyntax } from "../isolates.ts";
import { FieldBox } from "./FieldBox.tsx";
import { FormLabel, Runs, Translation } from "./Runs.tsx";

interface EditorProps extends Controls {
  readonly draft: Draft;
  /** The row as it is now. */
  readonly now: ReviewRow;
}

const typingMs = 80;

export function Editor({ model, deciding, guard, draft, now }: EditorProps): JSX.Element {
  const element = useRef<HTMLFieldSetElement>(null);
  const lastBox = useRef<HTMLTextAreaElement>(null);
  const [verdict, setVerdict] = useState<Verdict>({});
  const [refusal, setRefusal] = useState<string>();
  const [isSaving, setSaving] = useState(false);
  const [reported, setReported] = useState<ReviewRow>();
  const { row } = draft;
  const fields = fieldsOf(draft);
  const conflict = isSaving ? undefined : (reported ?? (now.stamp === row.stamp ? undefined : now));
  const marks = [
    ...new Set(fields.flatMap(({ source, translation }) => [...marksIn(source), ...marksIn(translation)])),
  ];
  const insertable = [...new Set(fields.flatMap(({ source }) => marksIn(source)))].filter(
    (each) => !isSelectorSyntax(each),
  );
  const boxes = (): HTMLTextAreaElement[] => [...(element.current?.querySelectorAll("textarea") ?? [])];

  useLayoutEffect(() => {
    // After the drawing: a change of focus draws again.
    queueMicrotask(() => {
      const wanting = fields.findIndex(({ state }) => state === "invalid" || state === "outdated");
      boxes()[Math.max(0, wanting)]?.focus();
      element.current?.scrollIntoView({ block: "nearest" });
    });
  }, [fields.length]);

  useEffect(() => {
    let isLatest = true;
    const timer = setTimeout(async () => {
      const reply = isChanged(draft) ? await ask("verify", { id: row.id, ...typedOf(draft) }).catch(() => ({})) : {};
      if (isLatest) setVerdict(reply);
    }, typingMs);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [draft]);

  // The server verifies again, so a save need not wait for the verdict on the last keystroke.
  async function save({ id, stamp }: ReviewRow): Promise<void> {
    if (isSaving) return;
    // Saving an untouched text would approve it, which a second Enter must not do.
    if (!isChanged(draft)) return deciding.closeEditor();
    setSaving(true);
    setRefusal(undefined);
    const reply = await ask("edit", { id, stamp, ...typedOf(draft) }).catch(
      (error: unknown): Saving => ({ refusal: messageOf(error) }),
    );
    if (!reply.refusal && !reply.conflict) return deciding.saved(row, reply.undo);
    setSaving(false);
    setRefusal(reply.refusal);
    if (reply.conflict) setReported(reply.conflict);
  }

  function insert(placeholder: string): void {
    (lastBox.current?.isConnected ? lastBox.current : boxes()[0])?.focus();
    // Unlike setting the value, this leaves the browser's own undo working.
    document.execCommand("insertText", false, placeholder);
  }

  async function onEnter(box: HTMLTextAreaElement): Promise<void> {
    const nextBlank = boxes().find((each, index) => index > boxes().indexOf(box) && each.value === "");
    if (nextBlank && isChanged(draft)) return nextBlank.focus();
    await save(row);
    if (!element.current?.isConnected) guard.expectWords();
  }

  function onKeyDown(event: KeyboardEvent): void {
    // Enter also ends an input method's composition, which Safari tells only by the key code.
    if (event.isComposing || event.keyCode === 229) return;
    const digit = event.ctrlKey && !event.altKey ? /^Digit([1-9])$/.exec(event.code)?.[1] : undefined;
    const placeholder = insertable[Number(digit) - 1];
    if (placeholder) insert(placeholder);
    else if (event.key === "Escape" && !isSaving) void deciding.closeEditor();
    else if (event.key === "Enter" && !event.shiftKey && event.target instanceof HTMLTextAreaElement) {
      // The Enter that opened the editor may still be down.
      if (!event.repeat) void onEnter(event.target);
    } else return;
    event.preventDefault();
  }

  async function editAsOneText(): Promise<void> {
    try {
      const { text = "" } = await ask("verify", { id: row.id, ...typedOf(draft) });
      model.type({ row, changes: { [wholeText]: text } });
    } catch (error) {
      setRefusal(messageOf(error));
    }
  }

  function discard(): void {
    model.dropDraft(row.id);
    void deciding.closeEditor();
  }

  const trouble = refusal ?? verdict.fault;
  const warning = verdict.warnings?.join(" ");
  const hint = isSaving ? "Saving…" : conflict ? "" : "Enter saves. Shift+Enter starts a new line. Esc keeps a draft.";
  return (
    <fieldset
      ref={element}
      class="editor"
      aria-label="Editor"
      onKeyDown={onKeyDown}
      onFocusIn={({ target }) => {
        if (target instanceof HTMLTextAreaElement) lastBox.current = target;
      }}
    >
      {conflict && <Conflict seen={row} now={conflict} />}
      {conflict && <small>Yours</small>}
      {fields.map((field) => (
        <div key={field.name} class="field">
          {fields.length > 1 && (
            <div class="form">
              <FormLabel field={field} />
              <Runs text={field.source} />
            </div>
          )}
          <FieldBox
            label={`Translation of ${row.key}${field.label ? `, ${field.label}` : ""}`}
            text={typedIn(draft, field)}
            field={field}
            placeholders={marks}
            isInvalid={
              verdict.fault !== undefined && (fields.length === 1 || verdict.fault.includes(`"${field.label}"`))
            }
            isReadOnly={isSaving}
            onText={(text) => {
              setRefusal(undefined);
              model.type(withText(model.state.editing ?? draft, field, text));
            }}
          />
          {row.maxLength !== undefined && (
            <small>
              {[...typedIn(draft, field)].length} of {row.maxLength} characters
            </small>
          )}
        </div>
      ))}
      {insertable.length > 0 && (
        <div class="buttons inserts">
          {insertable.map((placeholder, index) => (
            <button
              key={placeholder}
              type="button"
              aria-label={`Insert ${placeholder}`}
              aria-keyshortcuts={index < 9 ? `Control+${index + 1}` : undefined}
              onClick={() => insert(placeholder)}
            >
              <mark dir="ltr">{placeholder}</mark> {index < 9 && <span>Ctrl+{index + 1}</span>}
            </button>
          ))}
        </div>
      )}
      <div class="outcome">
        <small id="verdict" class={`note ${trouble ? "invalid" : warning ? "outdated" : ""}`} aria-live="polite">
          {trouble || warning || hint}
        </small>
        <div class="buttons">
          <button
            type="button"
            class={conflict ? undefined : "primary"}
            aria-disabled={verdict.fault !== undefined}
            onClick={() => save(conflict ?? row)}
          >
            {conflict ? "Use mine" : "Save"}
          </button>
          <button type="button" disabled={isSaving} onClick={discard}>
            {conflict ? "Drop mine" : isChanged(draft) ? "Discard" : "Cancel"}
          </button>
          {fields[0]?.name !== wholeText && fields[0]?.state === undefined && (
            <button type="button" class="quiet" onClick={editAsOneText}>
              Edit as one text
            </button>
          )}
        </div>
      </div>
    </fieldset>
  );
}

function marksIn({ runs }: CultureText): string[] {
  return runs.filter((_, index) => index % 2 === 1);
}

function Conflict({ seen, now }: { readonly seen: ReviewRow; readonly now: ReviewRow }): JSX.Element {
  return (
    <div class="conflict" role="alert">
      <strong>Not saved: this entry changed meanwhile.</strong>
      {plainText(seen.source) !== plainText(now.source) && (
        <>
          <small>Its source is now</small>
          <Runs text={now.source} />
        </>
      )}
      <small>Now in {now.place}</small>
      <Translation row={now} />
    </div>
  );
}
