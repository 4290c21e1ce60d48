import type { CatalogRules } from "../catalog/catalog.ts";
import type { EntryList } from "../catalog/EntryList.ts";
import type { PluralForm } from "../catalog/plural.ts";
import type { Format, FormatError, ReadContext } from "../formats/format.ts";

/** What discovery gives the store: where one catalog's files are, and what applies to them. */
export interface CatalogFiles {
  readonly id: string;
  readonly sourceCulture: string;
  readonly targetCultures: readonly string[];
  /** The file that lacks the culture part. */
  readonly neutral: string | undefined;
  /** The files that exist, by culture. */
  readonly paths: ReadonlyMap<string, string>;
  readonly rules: CatalogRules;
  readonly reader: CatalogReader;
  /** The path that a culture's new file gets. */
  newPath(culture: string): string;
}

/** Reads a catalog's files. Discovery and the store share one, so no file is parsed twice. */
export interface CatalogReader {
  /** The catalog's format. */
  readonly format: Format;
  /** The same, but for a source in another format than its translations. */
  formatOf(path: string): Format;
  contextOf(path: string, culture: string): ReadContext;
  read(path: string, culture: string): FileContent | FormatError;
}

export interface FileContent {
  readonly entries: EntryList;
  readonly forms: readonly PluralForm[] | undefined;
}
