import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { count } from "../../../wording/count.ts";
import type { ReplyOf, ReviewRow, RowContext, WordDiff } from "../../protocol.ts";
import { ask } from "../ask.ts";
import type { Controls } from "../controls.ts";
import { cultureName, providerName } from "../words.ts";
import { hasText, Runs } from "./Runs.tsx";

// Rows that the reader only passes cost the server nothing.
const restMs = 60;
const mostPlaces = 8;

/** What helps to decide on the active row. */
export function Details({ model, deciding, row }: Controls & { readonly row: ReviewRow }): JSX.Element {
  const { showsDetails } = model.state;
  const { catalog, key } = row;
  return (
    <section class="details" aria-label="Details">
      <div class="title">
        <button
          type="button"
          class="quiet"
          aria-expanded={showsDetails}
          title="Show or hide the details (i)"
          onClick={() => model.set({ showsDetails: !showsDetails })}
        >
          Details
        </button>
        <p>
          {hasText(row) && row.state !== "orphan" && `${authorOf(row)} · `}
          {row.maxLength !== undefined && `At most ${count(row.maxLength, "character")} · `}
          <span class="place">{row.place}</span>
        </p>
        <button
          type="button"
          class="quiet"
          onClick={() => deciding.open({ kind: "chore", chore: { kind: "rename", catalog, key, to: key } })}
        >
          Rename key…
        </button>
        <button
          type="button"
          class="quiet"
          onClick={() => deciding.open({ kind: "chore", chore: { kind: "remove", catalog, key } })}
        >
          Remove key…
        </button>
      </div>
      {showsDetails && <Context row={row} isConnected={model.state.silence === undefined} />}
    </section>
  );
}

function Context({ row, isConnected }: { readonly row: ReviewRow; readonly isConnected: boolean }): JSX.Element {
  const context = useReply("context", row, isConnected);
  const places = useReply("places", row, isConnected) ?? [];
  const { changes = [], cultures = [], similar = [], glossary = [] }: Partial<RowContext> = context ?? {};
  const isOutdated = row.state === "outdated";
  const isEmpty = !isOutdated && [changes, cultures, similar, glossary, places].every(({ length }) => length === 0);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and must do so from the keyboard
    <div class="cards" tabIndex={0}>
      {context && isEmpty && <p class="absent">Nothing more is known of this text.</p>}
      <Card title="The source changed" isShown={changes.length > 0 || (isOutdated && context !== undefined)}>
        {changes.map((diff, index) => (
          <Change key={index} diff={diff} row={row} />
        ))}
        {changes.length === 0 && <p class="absent">No earlier source is on record.</p>}
      </Card>
      <Card title="Other cultures" isShown={cultures.length > 0}>
        {cultures.map(({ state, text }) => (
          <div key={text.culture} class="pair">
            <span class={`state ${state}`} title={`${cultureName(text.culture)}: ${state}`}>
              {text.culture}
            </span>
            <Runs text={text} />
          </div>
        ))}
      </Card>
      <Card title="Similar texts, by people" isShown={similar.length > 0}>
        {similar.map(({ source, translation }, index) => (
          <div key={index} class="similar">
            <Runs text={source} />
            <Runs text={translation} />
          </div>
        ))}
      </Card>
      <Card title="Glossary" isShown={glossary.length > 0}>
        {glossary.map(({ source, target }) => (
          <p key={source}>
            <bdi>{source}</bdi>{" "}
            {source === target ? (
              "stays as it is"
            ) : (
              <>
                → <bdi lang={row.translation.culture}>{target}</bdi>
              </>
            )}
          </p>
        ))}
      </Card>
      <Card title="Used in" isShown={places.length > 0}>
        {places.slice(0, mostPlaces).map((place) => (
          <p key={place} class="place">
            {place}
          </p>
        ))}
        {places.length > mostPlaces && <small>and {count(places.length - mostPlaces, "other place")}</small>}
      </Card>
    </div>
  );
}

function Card(props: { readonly title: string; readonly isShown: boolean; readonly children: ComponentChildren }) {
  return props.isShown ? (
    <div class="card">
      <h2>{props.title}</h2>
      {props.children}
    </div>
  ) : null;
}

function Change({ diff, row: { source } }: { readonly diff: WordDiff; readonly row: ReviewRow }): JSX.Element {
  return (
    <p class="text" lang={source.culture} dir={source.direction}>
      {diff.map(({ kind, text }, index) =>
        kind === "same" ? text : kind === "removed" ? <del key={index}>{text}</del> : <ins key={index}>{text}</ins>,
      )}
    </p>
  );
}

function authorOf({ provider }: ReviewRow): string {
  return provider === undefined ? "Written or approved by a person" : `Written by ${providerName(provider)}`;
}

/** The server's answer about this very row, and never the last one's. */
function useReply<Name extends "context" | "places">(name: Name, row: ReviewRow, isConnected: boolean) {
  const version = `${row.id} ${row.stamp} ${row.state}`;
  const [known, setKnown] = useState<{ version: string; reply: ReplyOf<Name> }>();
  useEffect(() => {
    let isLatest = true;
    const timer = setTimeout(async () => {
      const reply = await ask(name, { id: row.id }).catch(() => undefined);
      if (isLatest && reply) setKnown({ version, reply });
    }, restMs);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [version, isConnected]);
  return known?.version === version ? known.reply : undefined;
}
