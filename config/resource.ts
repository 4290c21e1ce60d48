import type { Problem } from "../src/catalog/problem.ts";
import type { FileCache } from "../src/files/FileCache.ts";
import type { FormatRegistration } from "../src/formats/registration.ts";
import type { CultureNames } from "./CultureNames.ts";
import type { FileGroup } from "./groupFiles.ts";
import type { ResourceSettings } from "./settings.ts";

/** A resource of the settings, or a detected one, with its files. */
export interface Resource {
  readonly settings: ResourceSettings;
  readonly groups: readonly FormatGroup[];
}

export interface FormatGroup extends FileGroup {
  readonly format: FormatRegistration;
}

/** What every step of finding a project's files needs. */
export interface Search {
  readonly root: string;
  readonly names: CultureNames;
  readonly cache: FileCache;
  readonly problems: Problem[];
  /** Templates of catalogs that count although they have no files yet. */
  readonly declared?: ReadonlySet<string>;
}
