import { posix } from "node:path";
import { parseNamedCulture } from "../../catalog/culture.ts";
import type { FileCache } from "../../files/FileCache.ts";
import { type Format, FormatError } from "../../formats/format.ts";

/** Texts by key. */
export type ResxFile = Readonly<Record<string, string>>;

/**
 * The files that a build would embed for a catalog, by culture, whichever cultures locsync fills. The neutral file's
 * culture is `""`. A file that cannot be read keeps its `earlier` texts, as the last build would.
 */
export function readResxFiles(
  cache: FileCache,
  format: Format,
  catalogId: string,
  earlier: ReadonlyMap<string, ResxFile>,
): Map<string, ResxFile> {
  const folder = posix.dirname(catalogId);
  const [stem = "", extension = ""] = posix.basename(catalogId).split(".{culture}");
  const found = new Map<string, ResxFile>();
  for (const name of cache.get("list", folder, (files) => files.list(folder))) {
    const culture = cultureOf(name, stem, extension);
    if (culture === undefined) continue;
    const path = posix.join(folder, name);
    try {
      found.set(
        culture,
        cache.get("texts", path, (files) => {
          // Of a repeated key, MSBuild takes the first.
          const entries = format.read(files.read(path) ?? "", { culture, path }).toReversed();
          return Object.fromEntries(entries.map(({ key, text }) => [key.join("."), text]));
        }),
      );
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      const kept = earlier.get(culture);
      if (kept) found.set(culture, kept);
    }
  }
  return found;
}

function cultureOf(name: string, stem: string, extension: string): string | undefined {
  if (name === stem + extension) return "";
  if (!name.startsWith(`${stem}.`) || !name.endsWith(extension)) return undefined;
  const culture = name.slice(stem.length + 1, -extension.length);
  return parseNamedCulture(culture) === undefined ? undefined : culture;
}
