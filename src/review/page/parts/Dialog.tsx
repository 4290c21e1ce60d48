import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Model } from "../Model.ts";

interface DialogProps {
  readonly model: Model;
  readonly title: string;
  /** What Escape does in place of closing it. */
  readonly onEscape?: () => void;
  readonly children: ComponentChildren;
}

export function Dialog({ model, title, onEscape, children }: DialogProps): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => element.current?.showModal(), []);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    event.preventDefault();
    if (onEscape) onEscape();
    else closeDialog(model);
  }

  // The browser tells of a closing later, when the next dialog may be open already.
  function onClose(): void {
    if (element.current?.isConnected) model.set({ dialog: undefined });
  }

  return (
    <dialog ref={element} aria-labelledby="title" onKeyDown={onKeyDown} onClose={onClose}>
      <h2 id="title">{title}</h2>
      {children}
    </dialog>
  );
}

export function CloseButton({ model }: { readonly model: Model }): JSX.Element {
  return (
    <div class="buttons">
      <button type="button" onClick={() => closeDialog(model)}>
        Close
      </button>
    </div>
  );
}

export function closeDialog(model: Model): void {
  // This gives the focus back, unless what had it is gone.
  document.querySelector("dialog")?.close();
  model.set({ dialog: undefined });
  if (document.activeElement === document.body) model.focusRow();
}
