import type { JSX } from "preact";
import { grouped } from "../../../wording/count.ts";
import type { Share, View } from "../../protocol.ts";
import type { Controls } from "../controls.ts";
import { catalogName, cultureName, stateNames, stateOrder } from "../words.ts";

// An orphan is no part of what a culture should have.
const drawn = stateOrder.filter((state) => state !== "orphan");
const always = ["human", "machine", "outdated", "missing"];
const mostBars = 100;

export function Coverage({ model, browsing, view }: Controls & { readonly view: View }): JSX.Element | null {
  if (view.cultures.length === 0) return null;
  const { culture, catalog } = model.state.filter;
  const present = drawn.filter((state) => always.includes(state) || view.cultures.some(({ counts }) => counts[state]));
  const bars = (by: "culture" | "catalog", shares: readonly Share[], nameOf: (id: string) => string): JSX.Element => (
    <ul class="shares">
      {shares.slice(0, mostBars).map((share) => {
        const isChosen = model.state.filter[by] === share.id;
        return (
          <li key={share.id}>
            <button
              type="button"
              aria-pressed={isChosen}
              onClick={() => browsing.filter({ [by]: isChosen ? "" : share.id })}
            >
              <Bar share={share} name={nameOf(share.id)} />
            </button>
          </li>
        );
      })}
      {shares.length > mostBars && <li class="more">The filter lists {grouped(shares.length - mostBars)} more.</li>}
    </ul>
  );
  return (
    <section aria-label="Coverage">
      <h2>Coverage by culture{catalog && <span> · {catalogName(catalog)}</span>}</h2>
      {bars("culture", view.cultures, cultureName)}
      <ul class="legend" aria-label="Legend">
        {present.map((state) => (
          <li key={state} class={`state ${state}`}>
            {stateNames[state]}
          </li>
        ))}
      </ul>
      <h2>By catalog{culture && <span> · {cultureName(culture)}</span>}</h2>
      {bars("catalog", view.catalogs, catalogName)}
    </section>
  );
}

function Bar({ share: { id, counts }, name }: { readonly share: Share; readonly name: string }): JSX.Element {
  const parts = drawn.filter((state) => counts[state] > 0);
  const total = parts.reduce((sum, state) => sum + counts[state], 0);
  const covered = total - counts.missing - counts.invalid;
  const figures = parts.map((state) => `${grouped(counts[state])} ${state}`).join(", ") || "no texts";
  return (
    <>
      <span class="name" title={id}>
        {name}
      </span>
      <span class="figure">{total === 0 ? "–" : `${Math.floor((100 * covered) / total)}%`}</span>
      <span class="bar" role="img" aria-label={figures} title={figures}>
        {parts.map((state) => (
          <span key={state} class={state} style={{ flexGrow: String(counts[state]) }} />
        ))}
      </span>
    </>
  );
}
