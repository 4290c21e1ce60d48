import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Controls } from "../controls.ts";
import { IconButton } from "./IconButton.tsx";

const goodNewsMs = 8_000;

/** What became of the last action. Bad news stays until it is dismissed. */
export function Toast({ model, deciding }: Controls): JSX.Element {
  const { notice } = model.state;
  const dismiss = (): void => model.set({ notice: undefined });
  useEffect(() => {
    const timer = notice?.isBad === false ? setTimeout(dismiss, goodNewsMs) : undefined;
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <section class="toasts" aria-label="Result" aria-live="polite">
      {notice && (
        <div class={notice.isBad ? "panel toast bad" : "panel toast"}>
          <div>
            <strong>{notice.title}</strong>
            {notice.lines?.map((line) => (
              <p key={line}>{line}</p>
            ))}
          </div>
          {notice.offersUndo && (
            <button type="button" title="Undo (Ctrl+Z)" onClick={() => deciding.undo()}>
              Undo this
            </button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </section>
  );
}
