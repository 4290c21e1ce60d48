import type { Filter } from "../protocol.ts";
import { stateOrder } from "./words.ts";

// The filter lives in the address, so that it outlasts a reload. With none, the page opens on what needs attention.
export function readFilter(): Filter {
  const query = new URLSearchParams(location.search);
  const state = query.get("state") ?? (query.size === 0 ? "attention" : "");
  return {
    culture: query.get("culture") ?? "",
    catalog: query.get("catalog") ?? "",
    state: ["attention" as const, ...stateOrder].find((each) => each === state) ?? "",
    search: query.get("search") ?? "",
    finding: query.get("finding") ?? "",
    provider: query.get("provider") ?? "",
  };
}

export function writeFilter(filter: Filter): void {
  const address = new URL(location.href);
  const parts = Object.entries({ ...filter, state: filter.state || "all" });
  address.search = String(new URLSearchParams(parts.filter(([, value]) => value)));
  history.replaceState(null, "", address);
}
