import { join } from "node:path";
import type { Problem } from "../../catalog/problem.ts";
import { listFolder, pathExists } from "../../files/consulted.ts";
import type { Ledger } from "../../ledger/Ledger.ts";
import type { StoredCatalog } from "../../stores/store.ts";

/**
 * The ids of the ledger's catalogs that no longer exist. One that was not loaded may only lie outside these settings,
 * so the disk is asked. A database has no files: it counts as gone unless it was unreadable.
 */
export function goneCatalogs(
  root: string,
  ledger: Ledger,
  loaded: readonly StoredCatalog[],
  problems: readonly Problem[],
): string[] {
  const present = new Set([...loaded.map(({ id }) => id), ...problems.map(({ file }) => file)]);
  return [...ledger.catalogs.keys()].filter(
    (id) => !present.has(id) && ledger.knows(id) && !hasFiles(root, id.split("/")),
  );
}

function hasFiles(folder: string, [segment, ...rest]: readonly string[]): boolean {
  if (segment === undefined) return pathExists(folder);
  const [before = "", ...after] = segment.split("{culture}");
  // Names are compared as they are spelled, so that a change of letter case is a move on every system.
  const fits = (name: string): boolean =>
    after.length === 0
      ? name === segment
      : name.startsWith(before) && name.endsWith(after.at(-1) ?? "") && hasCulture(name, before, after);
  if (segment === "..") return hasFiles(join(folder, segment), rest);
  return namesIn(folder).some((name) => fits(name) && hasFiles(join(folder, name), rest));
}

/** `{culture}.json` must not match `package.json`. */
function hasCulture(name: string, before: string, after: readonly string[]): boolean {
  const culture = name.slice(before.length, name.length - (after.at(-1)?.length ?? 0));
  return /^(b\+)?[a-z]{2,3}([-_+@].+)?$/i.test(culture);
}

function namesIn(folder: string): string[] {
  try {
    return listFolder(folder).map(({ name }) => name);
  } catch {
    return [];
  }
}
