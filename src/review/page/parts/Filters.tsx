import type { JSX } from "preact";
import { grouped } from "../../../wording/count.ts";
import type { Share, View } from "../../protocol.ts";
import type { Controls } from "../controls.ts";
import { catalogName, cultureName, stateNames, stateOrder } from "../words.ts";

export function Filters({ model, browsing, deciding, view }: Controls & { readonly view: View }): JSX.Element {
  const { filter } = model.state;
  const all = stateOrder.reduce((sum, state) => sum + view.counts[state], 0);
  const offered = stateOrder.filter((state) => view.counts[state] > 0 || state === filter.state);

  const choice = (
    by: "culture" | "catalog",
    label: string,
    shares: readonly Share[],
    nameOf: (id: string) => string,
  ) => (
    <select
      aria-label={label}
      value={filter[by]}
      onChange={(event) => browsing.filter({ [by]: event.currentTarget.value })}
    >
      <option value="">All {by}s</option>
      {[...new Set([...shares.map(({ id }) => id), filter[by]])].filter(Boolean).map((id) => (
        <option key={id} value={id}>
          {nameOf(id)}
        </option>
      ))}
    </select>
  );

  async function leaveSearch(event: KeyboardEvent): Promise<void> {
    if ((event.key !== "Enter" && event.key !== "ArrowDown") || event.isComposing) return;
    event.preventDefault();
    await browsing.settled();
    model.focusRow();
  }

  return (
    <search class="filters">
      <div>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search keys, texts and comments"
          dir="auto"
          value={filter.search}
          onInput={(event) => browsing.filter({ search: event.currentTarget.value })}
          onKeyDown={leaveSearch}
        />
        {choice("culture", "Culture", view.cultures, (id) => `${cultureName(id)} · ${id}`)}
        {choice("catalog", "Catalog", view.catalogs, catalogName)}
        <button type="button" class="primary" title="Translate what is missing (f)" onClick={() => deciding.fill()}>
          Fill {filter.culture ? cultureName(filter.culture) : "all cultures"}…
        </button>
      </div>
      <fieldset aria-label="State">
        {["" as const, ...offered].map((state) => (
          <button
            key={state}
            type="button"
            class={state ? `chip state ${state}` : "chip"}
            aria-pressed={filter.state === state}
            onClick={() => browsing.filter({ state })}
          >
            {state ? stateNames[state] : "All"} <span>{grouped(state ? view.counts[state] : all)}</span>
          </button>
        ))}
      </fieldset>
    </search>
  );
}
