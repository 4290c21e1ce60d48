import { passOver } from "../candidate.ts";
import type { OpenCatalog } from "../openCatalogs.ts";
import type { Search } from "../search.ts";
import { contentObjection, isTranslated } from "./content.ts";
import { copiedLibrary } from "./copiedLibrary.ts";
import { missingSource, sourceDoubt } from "./sourceDoubt.ts";
import { splitCatalogs, unnamedSource } from "./sourceElsewhere.ts";
import { misplacedFile, strayFinder, unnamedTranslation, withoutUnsureNames } from "./strays.ts";

/** A catalog that is taken, and why. */
export interface Weighed {
  readonly catalog: OpenCatalog;
  /** A sentence. */
  readonly reason: string;
}

/** Looks into the files, and passes over those that hold no texts or whose language is in doubt. */
export function weighCatalogs(
  search: Search,
  opened: readonly OpenCatalog[],
): { taken: Weighed[]; sourceless: OpenCatalog[] } {
  const taken: Weighed[] = [];
  const sourceless: OpenCatalog[] = [];
  const strayObjection = strayFinder(opened);
  const split = splitCatalogs(opened);
  for (const each of opened) {
    const catalog = withoutUnsureNames(search, each);
    // A project's only catalog gets a report on each key instead.
    const mayLackSource = catalog.foundBy !== "settings" && opened.length > 1;
    const objection =
      strayObjection(catalog) ??
      misplacedFile(catalog, opened) ??
      unnamedTranslation(catalog) ??
      split.get(each) ??
      copiedLibrary(catalog, opened) ??
      unnamedSource(search.root, catalog) ??
      (catalog.foundBy === "name" ? contentObjection(catalog) : undefined) ??
      (mayLackSource ? missingSource(search, catalog) : undefined);
    const doubt = objection ?? sourceDoubt(catalog);
    if (!doubt) taken.push({ catalog, reason: search.verdicts ? whyTaken(catalog) : "" });
    else passOver(search, catalog, doubt);
    if (doubt && !objection) sourceless.push(catalog);
  }
  return { taken, sourceless };
}

function whyTaken(catalog: OpenCatalog): string {
  if (catalog.foundBy === "settings") return '"resources" lists it.';
  if (catalog.foundBy === "framework") return `${catalog.declarations[0]?.file} names it.`;
  return isTranslated(catalog) ? "It has been translated." : "It is named as a catalog, and holds no data or code.";
}
