import type { CultureNames } from "../../../config/CultureNames.ts";
import type { Settings } from "../../../config/settings.ts";
import { mayDeclare } from "../../discover/declaredResources.ts";
import { discoverCatalogs } from "../../discover/discoverCatalogs.ts";
import { FileCache } from "../../files/FileCache.ts";
import type { Store } from "../store.ts";
import { readCatalog } from "./readCatalog.ts";

export interface FileStore extends Store {
  /** Makes a catalog that has no files yet part of later loads. False where it would lie outside the resources. */
  declare(template: string): boolean;
}

/** The catalogs in a project's files. `only` stands for `--to`. */
export function fileStore(root: string, settings: Settings, names: CultureNames, only?: readonly string[]): FileStore {
  const cache = new FileCache(root);
  const declared = new Set<string>();
  return {
    // Files are listed anew each time, since cultures and catalogs come and go.
    async load(problems) {
      cache.sweep();
      const search = { root, names, cache, problems, declared };
      return (await discoverCatalogs(search, settings, only)).map((catalog) => readCatalog(search, catalog));
    },
    declare(template) {
      const isAllowed = mayDeclare(root, settings, template);
      if (isAllowed) declared.add(template);
      return isAllowed;
    },
  };
}
