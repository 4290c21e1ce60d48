import { count } from "../../wording/count.ts";
import type { Followed } from "../history/followHistory.ts";

const mostLines = 10;

/** One line for each rename or move, with the cultures whose texts followed it. */
export function describeFollowed(followed: readonly Followed[], isComplete = false): string[] {
  const cultures = new Map<string, string[]>();
  for (const { culture, catalog, key, fromCatalog, fromKey } of followed) {
    const name = (id: string, own: string | undefined): string =>
      own === undefined ? id : catalog === fromCatalog ? `"${own}"` : `"${own}" in ${id}`;
    const change = `${name(fromCatalog, fromKey)} to ${name(catalog, key)}`;
    if (!cultures.get(change)?.push(culture)) cultures.set(change, [culture]);
  }
  const lines = [...cultures].map(([change, all]) => `Translations followed ${change}: ${all.join(", ")}`);
  if (isComplete || lines.length <= mostLines) return lines;
  return [...lines.slice(0, mostLines), `  and ${count(lines.length - mostLines, "more key")}; --verbose lists them`];
}
