import type { Settings } from "../../../config/settings.ts";
import { discoverCatalogs } from "../../discover/discoverCatalogs.ts";
import { mayDeclare } from "../../discover/newCatalogs.ts";
import type { FileVerdict, Search } from "../../discover/search.ts";
import { FileCache } from "../../files/FileCache.ts";
import type { ProjectIndex } from "../../files/ProjectIndex.ts";
import type { Store } from "../store.ts";
import { readCatalog } from "./readCatalog.ts";

export interface FileStore extends Store {
  /** Makes a catalog that has no files yet part of later loads. False where it would lie outside the resources. */
  declare(template: string): boolean;
  /** Why each candidate file is taken or passed over, in the order of their paths. */
  explain(): Promise<FileVerdict[]>;
}

/** The catalogs in a project's files. `only` stands for `--to`. */
export function fileStore(
  project: Pick<Search, "root" | "names" | "earlierTargets">,
  settings: Settings,
  index: ProjectIndex,
  only?: readonly string[],
): FileStore {
  const shared = { ...project, cache: new FileCache(project.root, index), newCatalogs: new Set<string>() };
  return {
    // Files are listed anew each time, since cultures and catalogs come and go.
    async load(problems) {
      shared.cache.sweep();
      const search = { ...shared, problems };
      const { catalogs } = await discoverCatalogs(search, settings, only);
      return catalogs.map((catalog) => readCatalog(search, catalog));
    },
    declare(template) {
      const isAllowed = mayDeclare(project.root, settings, template);
      if (isAllowed) shared.newCatalogs.add(template);
      return isAllowed;
    },
    async explain() {
      const verdicts = new Map<string, FileVerdict>();
      await discoverCatalogs({ ...shared, problems: [], verdicts }, settings, only);
      return [...verdicts.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
    },
  };
}
