import type { JSX } from "preact";
import { count, grouped } from "../../../wording/count.ts";
import type { DaemonView } from "../../protocol.ts";
import type { Controls } from "../controls.ts";
import { catalogName } from "../words.ts";

/** What holds the daemon up. */
export function WaitingKeys({ cause, waiting = [], waitingCount = 0 }: DaemonView): JSX.Element | null {
  if (waiting.length === 0)
    return cause ? (
      <p class="panel trouble" role="status">
        {cause}
      </p>
    ) : null;
  return (
    <details class="panel listing" open>
      <summary>
        {count(waitingCount, "key")} delayed. {cause}
      </summary>
      <ul>
        {waiting.map(({ key, cultures }, index) => (
          <li key={index}>
            <code>{key}</code> <small>{cultures.join(", ")}</small>
          </li>
        ))}
        {waitingCount > waiting.length && (
          <li class="more">{grouped(waitingCount - waiting.length)} more follow these.</li>
        )}
      </ul>
    </details>
  );
}

export function UnusedKeys({ deciding, unused = [] }: Controls & Pick<DaemonView, "unused">): JSX.Element | null {
  if (unused.length === 0) return null;
  return (
    <details class="panel listing" open={unused.length <= 3}>
      <summary>{count(unused.length, "key")} that the code no longer uses</summary>
      <ul>
        {unused.map(({ catalog, key, doubt }) => (
          <li key={`${catalog}\n${key}`}>
            <div>
              <code>{key}</code>{" "}
              <small>
                {catalogName(catalog)}
                {doubt && ` · ${doubt}`}
              </small>
            </div>
            <button
              type="button"
              aria-label={`Remove ${key}`}
              onClick={() => deciding.open({ kind: "chore", chore: { kind: "remove", catalog, key } })}
            >
              Remove…
            </button>
          </li>
        ))}
      </ul>
    </details>
  );
}
