import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count, grouped } from "../../../wording/count.ts";
import { messageOf } from "../../../wording/messageOf.ts";
import type { HeldKey, View } from "../../protocol.ts";
import { ask } from "../ask.ts";
import type { Controls } from "../controls.ts";
import { catalogName } from "../words.ts";

interface HeldProps<Held> extends Controls {
  readonly held: Held;
  readonly view: View;
}

const mostKeys = 50;

export function HeldKeys({ held, ...rest }: HeldProps<readonly HeldKey[]>): JSX.Element | null {
  if (held.length === 0) return null;
  return (
    <details class="panel held" open>
      <summary>{count(held.length, "key")} held back</summary>
      <ul>
        {held.slice(0, mostKeys).map((each) => (
          <HeldForm key={JSON.stringify([each.catalog, each.key])} held={each} {...rest} />
        ))}
        {held.length > mostKeys && <li class="more">{grouped(held.length - mostKeys)} more follow these.</li>}
      </ul>
    </details>
  );
}

function HeldForm({ model, held, view }: HeldProps<HeldKey>): JSX.Element {
  const { key, catalog, reason } = held;
  const [text, setText] = useState(reason === "no-text" ? "" : (held.text ?? ""));
  const [into, setInto] = useState("");
  const [isBusy, setBusy] = useState(false);

  async function settle(request: () => Promise<unknown>, done: string): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    try {
      await request();
      model.set({ notice: { isBad: false, title: done } });
    } catch (error) {
      model.set({ notice: { isBad: true, title: `${key} is still held back.`, lines: [messageOf(error)] } });
    }
    setBusy(false);
  }

  function release(event: Event): void {
    event.preventDefault();
    const body = { key, catalog, text: text || undefined, into: into || undefined };
    void settle(() => ask("release", body), `Released ${key}.`);
  }

  return (
    <li>
      <form aria-label={key} aria-busy={isBusy} onSubmit={release}>
        <div>
          <code>{key}</code>
          <small>{held.message}</small>
        </div>
        <input
          type="text"
          aria-label="Source text"
          placeholder={reason === "no-text" ? "Source text" : "Source text, if it is not the key"}
          dir="auto"
          required={reason === "no-text"}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        {reason === "no-catalog" && (
          <select aria-label="Add it to" required value={into} onChange={(event) => setInto(event.currentTarget.value)}>
            <option value="">Choose a catalog</option>
            {view.catalogs.map(({ id }) => (
              <option key={id} value={id}>
                {catalogName(id)}
              </option>
            ))}
          </select>
        )}
        <button type="submit">Release</button>
        <button
          type="button"
          class="quiet"
          onClick={() => settle(() => ask("ignore", { key, catalog }), `Ignored ${key}.`)}
        >
          Ignore for good
        </button>
      </form>
    </li>
  );
}
