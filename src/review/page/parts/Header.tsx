import type { JSX } from "preact";
import { grouped } from "../../../wording/count.ts";
import type { Controls } from "../controls.ts";

export function Header({ model, browsing, deciding }: Controls): JSX.Element {
  const { view, pulse, silence, undoable } = model.state;
  const latest = undoable.at(-1);
  const daemon = silence ? undefined : pulse?.daemon;
  return (
    <header>
      <img src="/review/icon.svg" alt="" width="24" height="24" />
      <h1>locsync {view && <span>{view.project}</span>}</h1>
      <p role="status">{pulse?.isWaiting && "Waiting for another run to finish…"}</p>
      {daemon && (
        <p class={daemon.state === "waiting" || daemon.state === "paused" ? "live held-up" : "live"}>
          {daemon.state === "waiting" ? "Waiting" : daemon.state === "paused" ? "Paused" : "Live"} ·{" "}
          {grouped(daemon.queue)} in the queue
          {daemon.counts.failed > 0 && ` · ${grouped(daemon.counts.failed)} to retry`}
        </p>
      )}
      {view && (
        <>
          <button
            type="button"
            class="quiet"
            aria-disabled={!latest}
            title={latest && `Undo ${latest.label} (u)`}
            onClick={() => deciding.undo()}
          >
            Undo
          </button>
          <button type="button" class="quiet" onClick={() => deciding.open({ kind: "chores" })}>
            Chores
          </button>
          <button type="button" class="quiet" title="Read the files again (g)" onClick={() => browsing.load(true)}>
            Reload
          </button>
          <button type="button" class="quiet wide" onClick={() => deciding.open({ kind: "keys" })}>
            Shortcuts <kbd>?</kbd>
          </button>
        </>
      )}
    </header>
  );
}
