import type { CultureNames } from "../../../config/CultureNames.ts";
import { type FileGroup, groupFiles } from "../groupFiles.ts";
import { PathPattern, spellingFor } from "../PathPattern.ts";

export function extensionOf(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") ? path.slice(dot).toLowerCase() : "";
}

interface Pool {
  readonly paths: Set<string>;
  /** Those that name a culture, or lie beside one that does. */
  nearCultures?: readonly string[];
  /** By pattern. Formats share patterns and detection goes round several times, so each is worked out once. */
  readonly groups: Map<string, readonly FileGroup[]>;
}

/** The files that no catalog has taken yet. */
export class FreeFiles {
  readonly #all: readonly string[];
  readonly #pools = new Map<string, Pool>();
  readonly #names: CultureNames;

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
      const paths = needsCulture && !spellingFor(pattern)?.read ? this.#nearCultures(pool) : [...pool.paths];
      groups = paths.length === 0 ? [] : groupFiles(new PathPattern(pattern), paths, this.#names, needsCulture);
      pool.groups.set(id, groups);
    }
    return groups;
  }

  take(paths: readonly string[]): void {
    for (const path of paths) {
      const pool = this.#pools.get(extensionOf(path));
      if (pool?.paths.delete(path)) pool.groups.clear();
    }
  }

  /** One look at each path spares most of a project's files all the patterns. */
  #nearCultures(pool: Pool): string[] {
    if (!pool.nearCultures) {
      const { mention } = this.#names;
      const folders = new Set<string>();
      const trees = new Set<string>();
      for (const path of pool.paths) {
        if (!mention.test(path)) continue;
        let above = "";
        for (const segment of path.split(/(?<=\/)/)) {
          if (mention.test(segment)) (segment.endsWith("/") ? trees : folders).add(above);
          above += segment;
        }
      }
      const tops = [...trees];
      const isNear = (path: string): boolean =>
        folders.has(path.slice(0, path.lastIndexOf("/") + 1)) || tops.some((top) => path.startsWith(top));
      pool.nearCultures = folders.size + trees.size === 0 ? [] : [...pool.paths].filter(isNear);
    }
    return pool.nearCultures.filter((path) => pool.paths.has(path));
  }
}
