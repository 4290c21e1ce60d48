import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Controls } from "../controls.ts";
import { Coverage } from "./Coverage.tsx";
import { UnusedKeys, WaitingKeys } from "./DaemonLists.tsx";
import { Details } from "./Details.tsx";
import { Dialogs } from "./Dialogs.tsx";
import { Drafts } from "./Drafts.tsx";
import { Empty } from "./Empty.tsx";
import { Filters } from "./Filters.tsx";
import { Footer } from "./Footer.tsx";
import { Header } from "./Header.tsx";
import { HeldKeys } from "./HeldKeys.tsx";
import { NewKeys } from "./NewKeys.tsx";
import { Problems } from "./Problems.tsx";
import { Table } from "./Table.tsx";
import { Toast } from "./Toast.tsx";

export function App(controls: Controls): JSX.Element {
  const { view, failure, silence, pulse } = controls.model.state;
  const daemon = pulse?.daemon;
  const row = controls.model.activeRow;
  const trouble = silence ?? failure;
  useEffect(() => {
    if (view) document.title = `${view.project} · locsync review`;
  }, [view?.project]);

  return (
    <>
      <Header {...controls} />
      {view ? (
        <>
          <main>
            {trouble && (
              <p class="panel bad trouble" role="alert">
                {trouble}
              </p>
            )}
            <Problems problems={[...(daemon?.errors ?? []), ...view.problems]} />
            {daemon && <HeldKeys {...controls} held={daemon.held} view={view} />}
            {daemon && <WaitingKeys {...daemon} />}
            {daemon && <UnusedKeys {...controls} unused={daemon.unused} />}
            <Drafts {...controls} />
            <Filters {...controls} view={view} />
            <div class="panel sheet">
              <Table {...controls} view={view} />
              {row && <Details {...controls} row={row} />}
              {view.total > 0 && <Footer {...controls} view={view} />}
            </div>
          </main>
          <aside aria-label="Overview">
            {daemon && <NewKeys {...controls} added={daemon.added} />}
            <Coverage {...controls} view={view} />
          </aside>
        </>
      ) : (
        <main class="whole">
          {trouble ? (
            <Empty title="The project cannot be shown" text={trouble} isAlert>
              <button type="button" onClick={() => controls.browsing.load(true)}>
                Try again
              </button>
            </Empty>
          ) : (
            <Empty title="Reading the project…" />
          )}
        </main>
      )}
      <Dialogs {...controls} />
      <Toast {...controls} />
    </>
  );
}
