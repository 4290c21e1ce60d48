import type { CultureNames } from "../../config/CultureNames.ts";
import type { ResourceSettings } from "../../config/settings.ts";
import type { Problem } from "../catalog/problem.ts";
import type { FileCache } from "../files/FileCache.ts";
import type { FormatRegistration } from "../formats/registration.ts";
import type { FileGroup } from "./groupFiles.ts";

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
