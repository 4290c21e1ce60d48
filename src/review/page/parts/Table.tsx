import type { JSX } from "preact";
import type { View } from "../../protocol.ts";
import type { Controls } from "../controls.ts";
import { noFilter } from "../Model.ts";
import { Empty } from "./Empty.tsx";
import { TableRow } from "./TableRow.tsx";

export function Table({ view, ...controls }: Controls & { readonly view: View }): JSX.Element {
  const { filter, selected, pending, active, editing, drafts, refusals, listsRefused } = controls.model.state;
  if (view.total === 0 && filter.state === "attention") {
    return (
      <Empty title="Nothing needs attention" text="No text here is invalid, outdated or doubted.">
        <button type="button" onClick={() => controls.browsing.filter({ state: "" })}>
          Show all texts
        </button>
      </Empty>
    );
  }
  if (view.total === 0) {
    return listsRefused || Object.values(filter).some(Boolean) ? (
      <Empty title="Nothing matches" text="No text fits this search and these filters.">
        <button type="button" onClick={() => controls.browsing.filter(noFilter)}>
          Clear the filters
        </button>
      </Empty>
    ) : (
      <Empty title="No texts yet" text="They appear here once the project has source texts and a target culture." />
    );
  }

  const selectable = view.rows.filter(({ can }) => can.edit);
  const chosen = selectable.filter(({ id }) => selected.has(id)).length;
  return (
    <div class="rows">
      <table aria-label="Translations" aria-rowcount={view.total + 1}>
        <thead>
          <tr aria-rowindex={1}>
            <th scope="col" class="pick">
              <input
                type="checkbox"
                aria-label="Select this page"
                checked={chosen > 0 && chosen === selectable.length}
                indeterminate={chosen > 0 && chosen < selectable.length}
                onChange={(event) => controls.browsing.select(selectable, event.currentTarget.checked)}
              />
            </th>
            <th scope="col" class="key">
              Key
            </th>
            <th scope="col" class="source">
              Source
            </th>
            <th scope="col" class="culture">
              <span class="unseen">Culture</span>
            </th>
            <th scope="col">Translation</th>
            <th scope="col" class="status">
              State
            </th>
            <th scope="col" class="actions">
              <span class="unseen">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {view.rows.map((row, index) => (
            <TableRow
              key={row.id}
              {...controls}
              row={row}
              index={index}
              offset={view.offset}
              showsCatalog={view.catalogs.length > 1 && !filter.catalog}
              isActive={index === active}
              isSelected={selected.has(row.id)}
              isPending={pending.has(row.id)}
              draft={drafts.get(row.id)}
              refusal={refusals.get(row.id)?.reason}
              editing={editing?.row.id === row.id ? editing : undefined}
            />
          ))}
        </tbody>
      </table>
    </div>
  );
}
