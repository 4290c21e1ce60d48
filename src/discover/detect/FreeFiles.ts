import type { CultureNames } from "../../../config/CultureNames.ts";
import { type FileGroup, groupFiles } from "../groupFiles.ts";
import { cultureSlot, namesInSegment, PathPattern, spellingFor } from "../PathPattern.ts";

export function extensionOf(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") ? path.slice(dot).toLowerCase() : "";
}

/** `prefix`: a hyphen or underscore joins it to the rest of the name, as in `de-shop.json` and `is-valid.ts`. */
type CulturePlace = "prefix" | "other";

interface Pool {
  readonly paths: Set<string>;
  /** Those that may name a culture, by where it stands. */
  withCultures?: Record<CulturePlace, string[]>;
  repeatsCulture?: boolean;
  /** By pattern. Formats share patterns and detection goes round several times, so each is worked out once. */
  readonly groups: Map<string, readonly FileGroup[]>;
}

/** The files that no catalog has taken yet. */
export class FreeFiles {
  readonly #all: readonly string[];
  readonly #pools = new Map<string, Pool>();
  readonly #names: CultureNames;
  /** Whether each folder may name a culture. */
  readonly #folders = new Map<string, boolean>();

  constructor(paths: readonly string[], names: CultureNames) {
    this.#all = paths;
    this.#names = names;
    for (const path of paths) {
      const extension = extensionOf(path);
      const pool = this.#pools.get(extension);
      if (pool) pool.paths.add(path);
      else this.#pools.set(extension, { paths: new Set([path]), groups: new Map() });
    }
  }

  get extensions(): string[] {
    return [...this.#pools.keys()];
  }

  /** True for a file of the project's, taken or not. */
  exists(path: string): boolean {
    return this.#all.includes(path);
  }

  with(extension: string): string[] {
    return [...(this.#pools.get(extension)?.paths ?? [])];
  }

  /** `needsCulture`: a file that names no culture is no group by itself. */
  groups(pattern: string, needsCulture = false): readonly FileGroup[] {
    const pool = this.#pools.get(extensionOf(pattern));
    if (!pool?.paths.size) return [];
    const id = `${needsCulture} ${pattern}`;
    let groups = pool.groups.get(id);
    if (!groups) {
      const paths = needsCulture && !spellingFor(pattern)?.read ? this.#nearCultures(pool, pattern) : [...pool.paths];
      groups = paths.length === 0 ? [] : groupFiles(new PathPattern(pattern), paths, this.#names, needsCulture);
      pool.groups.set(id, groups);
    }
    return groups;
  }

  /** The groups with a culture's file of a pattern that names its folder, where the culture may stand anywhere. */
  groupsAt(pattern: string): readonly FileGroup[] {
    const compiled = new PathPattern(pattern);
    const base = compiled.base.toLowerCase();
    const paths = this.with(extensionOf(pattern)).filter((path) => path.toLowerCase().startsWith(base));
    return groupFiles(compiled, paths, this.#names, true);
  }

  /** Whether a file with this extension is named for the culture that its folder is named for, as `de/app.de.json` is. */
  repeatsCulture(extension: string): boolean {
    const pool = this.#pools.get(extension);
    if (!pool) return false;
    pool.repeatsCulture ??= this.#withCultures(pool).other.some((path) => {
      const folder = folderOf(path);
      if (!this.#folders.get(folder)) return false;
      const name = path.slice(folder.length);
      return namesInSegment(name, this.#names).some(
        ({ start, end, culture }) => culture && `/${folder}`.includes(`/${name.slice(start, end)}/`),
      );
    });
    return pool.repeatsCulture;
  }

  take(paths: readonly string[]): void {
    for (const path of paths) {
      const pool = this.#pools.get(extensionOf(path));
      if (pool?.paths.delete(path)) pool.groups.clear();
    }
  }

  /** The files that a pattern finds a culture in, and those around them, which may be their sources or strays. */
  #nearCultures(pool: Pool, pattern: string): string[] {
    const { prefix, other } = this.#withCultures(pool);
    const paths = /\{culture\}[-_]/.test(pattern) ? [...prefix, ...other] : other;
    if (paths.length === 0) return [];
    const compiled = new PathPattern(pattern);
    const folders = new Set<string>();
    const trees = new Set<string>();
    for (const path of paths) {
      const match = pool.paths.has(path) ? compiled.match(path, this.#names) : undefined;
      if (!match?.culture) continue;
      const slot = match.template.indexOf(cultureSlot);
      (match.template.includes("/", slot) ? trees : folders).add(folderOf(match.template.slice(0, slot)));
    }
    if (folders.size + trees.size === 0) return [];
    const tops = [...trees];
    return [...pool.paths].filter((path) => folders.has(folderOf(path)) || tops.some((top) => path.startsWith(top)));
  }

  /** One look at each path spares most of a project's files all the patterns. */
  #withCultures(pool: Pool): Record<CulturePlace, string[]> {
    if (!pool.withCultures) {
      pool.withCultures = { prefix: [], other: [] };
      for (const path of pool.paths) {
        const place = this.#placeOfCulture(path);
        if (place) pool.withCultures[place].push(path);
      }
    }
    return pool.withCultures;
  }

  /** A culture is a folder, starts or ends a name, or stands between its dots. `go-to-page.ts` has none. */
  #placeOfCulture(path: string): CulturePlace | undefined {
    const folder = folderOf(path);
    let inFolder = this.#folders.get(folder);
    if (inFolder === undefined) {
      inFolder = this.#names.mention.test(folder);
      this.#folders.set(folder, inFolder);
    }
    if (inFolder) return "other";
    const name = path.slice(folder.length);
    if (!this.#names.mention.test(name)) return undefined;
    const found = namesInSegment(name, this.#names).filter(({ culture }) => culture);
    if (found.some(({ start, end }) => name[start - 1] === "." || name[end] === ".")) return "other";
    return found.some(({ start }) => start === 0) ? "prefix" : undefined;
  }
}

/** With its final slash. */
function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}
