import type { JSX, TargetedClipboardEvent, TargetedKeyboardEvent } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Field } from "../../protocol.ts";
import { caretAfter, hasIsolates, skipIsolates, withIsolates, withoutIsolates } from "../isolates.ts";

interface FieldBoxProps {
  readonly label: string;
  readonly text: string;
  readonly field: Field;
  /** Those that may stand in the text. */
  readonly placeholders: readonly string[];
  readonly isInvalid: boolean;
  readonly isReadOnly: boolean;
  onText(text: string): void;
}

/** A text box in which placeholders read left to right, whatever the direction of the words around them. */
export function FieldBox(props: FieldBoxProps): JSX.Element {
  const { label, text, field, placeholders, isInvalid, isReadOnly, onText } = props;
  const { culture, direction, runs } = field.translation;
  const box = useRef<HTMLTextAreaElement>(null);
  const isComposing = useRef(false);
  const isolates = direction === "rtl" && !hasIsolates(runs.join("") + field.source.runs.join(""));

  // The box is written to only where it differs, since that costs the browser's own undo.
  function show(): void {
    const element = box.current as HTMLTextAreaElement;
    const shown = isolates ? withIsolates(text, placeholders) : text;
    if (element.value === shown || isComposing.current) return;
    const before = element.value.slice(0, element.selectionStart);
    const caret = element.value === "" ? shown.length : caretAfter(shown, withoutIsolates(before).length);
    element.value = shown;
    element.setSelectionRange(caret, caret);
  }
  useLayoutEffect(show);

  function onKeyDown({ key, currentTarget }: TargetedKeyboardEvent<HTMLTextAreaElement>): void {
    if (isolates && (key === "Backspace" || key === "Delete")) skipIsolates(currentTarget, key === "Delete" ? 1 : -1);
  }

  function copyPlainText(event: TargetedClipboardEvent<HTMLTextAreaElement>): void {
    const { value, selectionStart, selectionEnd } = event.currentTarget;
    if (!isolates || selectionStart === selectionEnd) return;
    event.preventDefault();
    event.clipboardData?.setData("text/plain", withoutIsolates(value.slice(selectionStart, selectionEnd)));
    if (event.type === "cut") document.execCommand("delete");
  }

  return (
    <textarea
      ref={box}
      aria-label={label}
      aria-invalid={isInvalid}
      aria-describedby="verdict"
      lang={culture}
      dir={direction}
      readOnly={isReadOnly}
      onKeyDown={onKeyDown}
      onCopy={copyPlainText}
      onCut={copyPlainText}
      onInput={(event) => {
        isComposing.current = event.isComposing;
        onText(isolates ? withoutIsolates(event.currentTarget.value) : event.currentTarget.value);
      }}
    />
  );
}
