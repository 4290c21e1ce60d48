import type { JSX } from "preact";
import { grouped } from "../../../wording/count.ts";
import type { Facet, Share, View } from "../../protocol.ts";
import type { Controls } from "../controls.ts";
import { noFilter } from "../Model.ts";
import { catalogName, cultureName, providerName, stateNames, stateOrder } from "../words.ts";

export function Filters({ model, browsing, deciding, view }: Controls & { readonly view: View }): JSX.Element {
  const { filter, refusals, listsRefused } = model.state;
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

  const facet = (
    by: "finding" | "provider",
    label: string,
    facets: readonly Facet[],
    nameOf: (each: Facet) => string,
  ) =>
    (facets.length > 0 || filter[by]) && (
      <select
        aria-label={label}
        value={filter[by]}
        onChange={(event) => browsing.filter({ [by]: event.currentTarget.value, ...outOfAttention })}
      >
        <option value="">Any {by}</option>
        {facets.map((each) => (
          <option key={each.id} value={each.id}>
            {nameOf(each)} ({grouped(each.count)})
          </option>
        ))}
        {filter[by] && !facets.some(({ id }) => id === filter[by]) && (
          <option value={filter[by]}>{filter[by]} (0)</option>
        )}
      </select>
    );
  // Whoever looks for a text or a provider means all of them, not only those that need attention.
  const outOfAttention = filter.state === "attention" ? { state: "" as const } : undefined;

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
          placeholder="Search"
          dir="auto"
          value={filter.search}
          onInput={(event) => browsing.filter({ search: event.currentTarget.value, ...outOfAttention })}
          onKeyDown={leaveSearch}
        />
        {choice("culture", "Culture", view.cultures, (id) => `${cultureName(id)} · ${id}`)}
        {choice("catalog", "Catalog", view.catalogs, catalogName)}
        {facet("finding", "Finding", view.findings, ({ label }) => label)}
        {facet("provider", "Provider", view.providers, ({ id }) => providerName(id))}
        <button type="button" class="primary" title="Translate what is missing (f)" onClick={() => deciding.fill()}>
          Fill {filter.culture ? cultureName(filter.culture) : "all cultures"}…
        </button>
      </div>
      <fieldset aria-label="State">
        {(view.attention > 0 || filter.state === "attention") && (
          <button
            type="button"
            class="chip"
            aria-pressed={filter.state === "attention"}
            onClick={() => browsing.filter({ state: "attention" })}
          >
            Needs attention <span>{grouped(view.attention)} left</span>
          </button>
        )}
        {(refusals.size > 0 || listsRefused) && (
          <button
            type="button"
            class="chip state invalid"
            aria-pressed={listsRefused}
            onClick={() => browsing.filter(noFilter, true)}
          >
            Refused <span>{grouped(refusals.size)}</span>
          </button>
        )}
        {["" as const, ...offered].map((state) => (
          <button
            key={state}
            type="button"
            class={state ? `chip state ${state}` : "chip"}
            aria-pressed={filter.state === state && !listsRefused}
            onClick={() => browsing.filter({ state })}
          >
            {state ? stateNames[state] : "All"} <span>{grouped(state ? view.counts[state] : all)}</span>
          </button>
        ))}
      </fieldset>
    </search>
  );
}
