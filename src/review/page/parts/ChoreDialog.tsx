import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { grouped } from "../../../wording/count.ts";
import { messageOf } from "../../../wording/messageOf.ts";
import type { Chore, ChoreReport } from "../../protocol.ts";
import { ask } from "../ask.ts";
import type { Controls } from "../controls.ts";
import { closeDialog, Dialog } from "./Dialog.tsx";

const typingMs = 250;

/** Shows what a change to keys would touch, and makes it once the person agrees. */
export function ChoreDialog({ model, browsing, chore: opened }: Controls & { readonly chore: Chore }): JSX.Element {
  const [chore, setChore] = useState(opened);
  const [shown, setShown] = useState<{ chore: Chore; report?: ChoreReport; fault?: string }>();
  const [isBusy, setBusy] = useState(false);
  const cancel = useRef<HTMLButtonElement>(null);
  const isRename = chore.kind === "rename";
  const isUnnamed = isRename && (chore.to === "" || chore.to === chore.key);
  const { report, fault } = shown?.chore === chore ? shown : { report: undefined, fault: undefined };

  // A hasty Enter must not remove anything.
  useEffect(() => (isRename ? undefined : cancel.current?.focus()), []);
  useEffect(() => {
    if (isUnnamed) return;
    let isLatest = true;
    const timer = setTimeout(
      async () => {
        const reply = await run();
        if (isLatest) setShown(reply);
      },
      isRename ? typingMs : 0,
    );
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [chore]);

  function run(digest?: string): Promise<NonNullable<typeof shown>> {
    return ask("chore", { chore, digest }).then(
      (reply) => ({ chore, report: reply }),
      (error: unknown) => ({ chore, fault: messageOf(error) }),
    );
  }

  async function agree(event: Event): Promise<void> {
    event.preventDefault();
    if (!report?.total || isBusy) return;
    setBusy(true);
    const reply = await run(report.digest);
    setBusy(false);
    if (!reply.report?.isDone) return setShown({ fault: "Nothing was done: the files changed. Look again.", ...reply });
    const { total, problems } = reply.report;
    await browsing.load(true);
    closeDialog(model);
    const title = `${isRename ? "Renamed" : "Removed"} ${entries(total)}.`;
    model.set({ notice: { isBad: problems.length > 0, title, lines: problems } });
  }

  return (
    <Dialog model={model} title={titleOf(opened)}>
      <form class="estimate" onSubmit={agree}>
        {isRename && (
          <label>
            New name, in every culture. The code is not changed.
            <input
              type="text"
              dir="auto"
              value={chore.to}
              onInput={(event) => setChore({ ...chore, to: event.currentTarget.value })}
            />
          </label>
        )}
        <div class="estimate" aria-live="polite">
          {fault && <p class="fault">{fault}</p>}
          {report ? <Report report={report} isRename={isRename} /> : !fault && !isUnnamed && <p>Looking…</p>}
        </div>
        <div class="buttons">
          {report !== undefined && report.total > 0 && (
            <button type="submit" class="primary" aria-disabled={isBusy}>
              {isRename ? "Rename" : "Remove"} {entries(report.total)}
            </button>
          )}
          <button ref={cancel} type="button" onClick={() => closeDialog(model)}>
            {report?.total === 0 ? "Close" : "Cancel"}
          </button>
        </div>
      </form>
    </Dialog>
  );
}

function Report({ report, isRename }: { readonly report: ChoreReport; readonly isRename: boolean }): JSX.Element {
  const more = report.total - report.entries.length;
  return (
    <>
      {report.total === 0 ? (
        <p>There is nothing to {isRename ? "rename" : "remove"}.</p>
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and must do so from the keyboard
        <ul class="entries" tabIndex={0} aria-label="Entries">
          {report.entries.map(({ place, key, text, isPersons }, index) => (
            <li key={index}>
              <code>{key}</code> <bdi>{text}</bdi>
              <small>
                {place} · {isPersons ? "a person's" : "a machine's"}
              </small>
            </li>
          ))}
          {more > 0 && <li class="more">{grouped(more)} more follow these.</li>}
        </ul>
      )}
      {report.total > 0 && !isRename && <p>The page cannot undo this.</p>}
      {report.problems.map((problem) => (
        <small key={problem}>{problem}</small>
      ))}
    </>
  );
}

function titleOf(chore: Chore): string {
  if ("key" in chore) return `${chore.kind === "rename" ? "Rename" : "Remove"} ${chore.key}`;
  return chore.kind === "orphans" ? "Remove orphans" : "Remove unused keys";
}

function entries(total: number): string {
  return `${grouped(total)} ${total === 1 ? "entry" : "entries"}`;
}
