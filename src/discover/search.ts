import type { CultureNames } from "../../config/CultureNames.ts";
import type { Problem } from "../catalog/problem.ts";
import type { FileCache } from "../files/FileCache.ts";

/** What every step of finding a project's catalogs needs. */
export interface Search {
  readonly root: string;
  readonly names: CultureNames;
  readonly cache: FileCache;
  readonly problems: Problem[];
  /** Templates of catalogs that count although they have no files yet. */
  readonly newCatalogs?: ReadonlySet<string>;
  /** The cultures that earlier runs had as targets, by catalog. It reads the ledger, so it is asked only at need. */
  readonly earlierTargets?: () => ReadonlyMap<string, ReadonlySet<string>>;
  /** Set to collect, by path, why each file was taken or passed over. */
  readonly verdicts?: Map<string, FileVerdict>;
}

/** Why one file was taken or passed over. */
export interface FileVerdict {
  /** Relative to the project's folder, with forward slashes. A folder ends in one. */
  readonly file: string;
  readonly taken: boolean;
  readonly format?: string;
  readonly culture?: string;
  /** The catalog that it is part of, or would be. */
  readonly catalog?: string;
  readonly reason: string;
}
