import type { JSX } from "preact";
import type { DaemonView } from "../../protocol.ts";
import type { Controls } from "../controls.ts";
import { noFilter } from "../Model.ts";

const mostKeys = 6;

export function NewKeys({ model, browsing, added }: Controls & Pick<DaemonView, "added">): JSX.Element {
  const { culture } = model.state.filter;
  return (
    <section aria-label="New keys">
      <h2>New keys</h2>
      <ul class="arrivals" aria-live="polite">
        {added.length === 0 && <li class="more">They appear as your application asks for them.</li>}
        {added
          .slice(-mostKeys)
          .reverse()
          .map(({ catalog, key }) => (
            <li key={`${catalog}\n${key}`}>
              <button
                type="button"
                title={key}
                onClick={() => browsing.filter({ ...noFilter, culture, catalog, search: key })}
              >
                {key}
              </button>
            </li>
          ))}
      </ul>
    </section>
  );
}
