import { extname } from "node:path";
import type { CultureNames } from "../../config/CultureNames.ts";
import { type FileGroup, groupFiles } from "./groupFiles.ts";
import { PathPattern } from "./PathPattern.ts";

export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

interface Pool {
  readonly paths: Set<string>;
  /** By pattern. Formats share patterns and detection goes round several times, so each is worked out once. */
  readonly groups: Map<string, readonly FileGroup[]>;
}

/** The files that no catalog has taken yet. */
export class FreeFiles {
  readonly #pools = new Map<string, Pool>();
  readonly #names: CultureNames;

  constructor(paths: readonly string[], names: CultureNames) {
    this.#names = names;
    for (const path of paths) {
      const pool = this.#pools.get(extensionOf(path)) ?? { paths: new Set(), groups: new Map() };
      this.#pools.set(extensionOf(path), pool);
      pool.paths.add(path);
    }
  }

  with(extension: string): string[] {
    return [...(this.#pools.get(extension)?.paths ?? [])];
  }

  groups(pattern: string, needsCulture = false): readonly FileGroup[] {
    const pool = this.#pools.get(extensionOf(pattern));
    if (!pool?.paths.size) return [];
    const id = `${needsCulture} ${pattern}`;
    const groups = pool.groups.get(id) ?? groupFiles(new PathPattern(pattern), pool.paths, this.#names, needsCulture);
    pool.groups.set(id, groups);
    return groups;
  }

  take(paths: readonly string[]): void {
    for (const path of paths) {
      const pool = this.#pools.get(extensionOf(path));
      if (pool?.paths.delete(path)) pool.groups.clear();
    }
  }
}
