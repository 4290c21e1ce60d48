import { CultureNames } from "../../../config/CultureNames.ts";
import { SettingsError } from "../../../config/SettingsError.ts";
import type { Settings } from "../../../config/settings.ts";
import type { Catalog } from "../../catalog/catalog.ts";
import type { StoredCatalog } from "../../stores/store.ts";
import { nearest } from "../../wording/nearest.ts";
import { allCatalogs, type ProjectPlan } from "../planProject.ts";

/** What `--catalog` and `--to` choose. */
export interface Scope {
  /** A catalog's id, or one of its files. */
  readonly catalog?: string;
  readonly to?: readonly string[];
}

/** The catalog that `name` stands for, or all of them. Throws `SettingsError` where there is none. */
export function chooseCatalogs(plan: ProjectPlan, name: string | undefined): StoredCatalog[] {
  const all = allCatalogs(plan);
  if (name === undefined) return all;
  const path = asPath(name);
  const chosen = all.filter(({ id, paths }) => id === path || paths.includes(path));
  if (chosen.length > 0) return chosen;
  throw unknownName(
    "catalog",
    path,
    all.flatMap(({ id, paths }) => [id, ...paths]),
  );
}

/** Gives a function that says whether a culture of a catalog is chosen. Throws `SettingsError`. */
export function scopeOf(
  settings: Settings,
  plan: ProjectPlan,
  scope: Scope,
): (catalog: Catalog, culture: string) => boolean {
  const chosen = chooseCatalogs(plan, scope.catalog);
  const names = new CultureNames(settings);
  const cultures = scope.to?.map((each) => names.require(each));
  const targets = new Set(chosen.flatMap((catalog) => catalog.targetCultures));
  const stranger = cultures?.find((culture) => !targets.has(culture));
  if (stranger) throw new SettingsError(`${stranger} is not a target culture. They are: ${[...targets].join(", ")}.`);
  const ids = new Set(chosen.map(({ id }) => id));
  const file = scope.catalog && asPath(scope.catalog);
  return (catalog, culture) => {
    // Whoever names `Shared.de.resx` means the German texts, and no others.
    const namesTarget = file !== undefined && catalog.targetCultures.some((each) => catalog.locate(each) === file);
    if (!ids.has(catalog.id) || (namesTarget && catalog.locate(culture) !== file)) return false;
    return cultures?.includes(culture) ?? true;
  };
}

/** The names that a key on the command line stands for. `*` is any characters, unless a key is named just so. */
export function namesMatching(pattern: string, names: ReadonlySet<string>): string[] {
  if (pattern !== "*" && names.has(pattern)) return [pattern];
  const pieces = pattern.split("*");
  return pieces.length > 1 ? [...names].filter((name) => hasPieces(name, pieces)) : [];
}

/** The names that some keys stand for. Throws `SettingsError` for a key that matches none. */
export function requireNames(keys: readonly string[], names: ReadonlySet<string>, plan: ProjectPlan): Set<string> {
  // The key may be in a file that cannot be read, which the report names.
  const hasErrors = plan.problems.some(({ severity }) => severity === "error");
  const chosen = new Set<string>();
  for (const key of keys) {
    const found = namesMatching(key, names);
    if (found.length === 0 && key !== "*" && !hasErrors) throw unknownName("key", key, names);
    for (const name of found) chosen.add(name);
  }
  return chosen;
}

export function inSeveralCatalogs(name: string, catalogs: readonly StoredCatalog[]): SettingsError {
  const ids = catalogs.map(({ id }) => id).join(", ");
  return new SettingsError(`${JSON.stringify(name)} is in several catalogs. Choose one with --catalog: ${ids}.`);
}

export function unknownName(noun: string, name: string, known: Iterable<string>): SettingsError {
  const near = nearest(name, known);
  const hint = near ? ` Did you mean ${JSON.stringify(near)}?` : "";
  return new SettingsError(`There is no ${noun} ${JSON.stringify(name)}.${hint}`);
}

/** Whether the name is these pieces in order, with anything between them. */
function hasPieces(name: string, [first = "", ...pieces]: readonly string[]): boolean {
  const last = pieces.pop() ?? "";
  if (!name.startsWith(first)) return false;
  let at = first.length;
  for (const piece of pieces) {
    const found = name.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return name.length - last.length >= at && name.endsWith(last);
}

function asPath(name: string): string {
  return name.replaceAll("\\", "/").replace(/^\.\//, "");
}
