import type { Filter } from "../protocol.ts";
import { stateOrder } from "./words.ts";

// The filter lives in the address, so that it outlasts a reload.
export function readFilter(): Filter {
  const query = new URLSearchParams(location.search);
  return {
    culture: query.get("culture") ?? "",
    catalog: query.get("catalog") ?? "",
    state: stateOrder.find((state) => state === query.get("state")) ?? "",
    search: query.get("search") ?? "",
  };
}

export function writeFilter(filter: Filter): void {
  const address = new URL(location.href);
  address.search = String(new URLSearchParams(Object.entries(filter).filter(([, value]) => value !== "")));
  history.replaceState(null, "", address);
}
