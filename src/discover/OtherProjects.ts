import { join, posix } from "node:path";
import { settingsFile } from "../../config/settings.ts";
import { pathExists } from "../files/consulted.ts";
import { explain } from "./candidate.ts";
import { type FileGroup, pathsOf } from "./groupFiles.ts";
import type { Search } from "./search.ts";

/** A subfolder with settings of its own is another project, which may have chosen another service. */
export class OtherProjects {
  readonly #search: Search;
  readonly #hasSettings = new Map<string, boolean>();
  readonly #named = new Set<string>();

  constructor(search: Search) {
    this.#search = search;
  }

  /** True where the group lies in one, which is then named. `base` is a folder that the settings spell out. */
  hold(group: FileGroup, base = ""): boolean {
    const folder = this.around(pathsOf(group)[0] ?? group.template, base);
    if (folder === undefined) return false;
    const reason = `${folder}/ has its own ${settingsFile}, so it is another project.`;
    explain(this.#search, group, undefined, false, () => reason);
    if (!this.#named.has(folder)) {
      this.#named.add(folder);
      const advice = 'Run locsync there, or spell the folder out in "resources".';
      const message = `Skipped: It has its own ${settingsFile}, so it is another project. ${advice}`;
      this.#search.problems.push({ severity: "warning", code: "other-project", file: `${folder}/`, message });
    }
    return true;
  }

  /** The folder of the other project that a file lies in. */
  around(path: string, base = ""): string | undefined {
    for (
      let folder = posix.dirname(path);
      folder !== "." && folder.length > base.length;
      folder = posix.dirname(folder)
    ) {
      const hasSettings = this.#hasSettings.get(folder) ?? pathExists(join(this.#search.root, folder, settingsFile));
      this.#hasSettings.set(folder, hasSettings);
      if (hasSettings) return folder;
    }
    return undefined;
  }
}
