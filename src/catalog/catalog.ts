import type { KeyRules } from "./byKey.ts";
import { EntryList, withDistinctKeys } from "./EntryList.ts";
import type { Entry } from "./entry.ts";
import type { PluralForm, PluralKeys } from "./plural.ts";

/** One resource across cultures, as a store read it. */
export interface Catalog {
  /** Names the catalog in reports and in the ledger: `Resources/Shared.{culture}.resx`. */
  readonly id: string;
  readonly sourceCulture: string;
  readonly targetCultures: readonly string[];
  /** The cultures that exist, the source among them where it does. */
  readonly cultures: ReadonlyMap<string, CultureEntries>;
  /** The source names no culture, so the runtime falls back to it from every culture. */
  readonly isNeutral: boolean;
  readonly rules: CatalogRules;
  /** Where the culture's entries are, or would be written. */
  locate(culture: string): string;
  /** Set where a culture's file, and not CLDR, decides its cardinal plural forms. */
  pluralForms?(culture: string): readonly PluralForm[] | undefined;
}

/** `unusable`: the store could not read them and has reported why. Nothing may be planned for that culture. */
export type CultureEntries = EntryList | "unusable";

/** What the format and the settings say about a catalog. */
export interface CatalogRules extends KeyRules {
  readonly inherits: boolean;
  /** The syntax that the settings name. */
  readonly syntax?: string;
  /** The syntax that the format's runtime uses, unless the texts show another. */
  readonly usualSyntax?: string;
  readonly mayMarkAccessKeys?: boolean;
  readonly plurals?: PluralKeys;
  /** Set where the settings decide it. */
  readonly keyIsText?: boolean;
  readonly ignores?: (keyName: string) => boolean;
  /** True for a key whose source text a framework brings along, so that its translations are no orphans. */
  readonly isBuiltIn?: (keyName: string) => boolean;
  /** True for a key whose text is copied, and never sent. */
  readonly copies?: (keyName: string) => boolean;
  /** True for a key whose text is translated, even where it looks like code or a name. */
  readonly translates?: (keyName: string) => boolean;
}

export const noEntries = new EntryList();

/** None where they are absent or could not be read. */
export function usable(entries: CultureEntries | undefined): EntryList {
  return entries === "unusable" ? noEntries : (entries ?? noEntries);
}

export function listIn({ cultures }: Catalog, culture: string): EntryList {
  return usable(cultures.get(culture));
}

export function entriesIn(catalog: Catalog, culture: string): readonly Entry[] {
  return listIn(catalog, culture).all();
}

export function sourceOf(catalog: Catalog): readonly Entry[] {
  return entriesIn(catalog, catalog.sourceCulture);
}

/** The entries of every culture. */
export function allEntries({ cultures }: Catalog): Entry[] {
  return [...cultures.values()].flatMap((each) => usable(each).all());
}

/** Lists that have all of a catalog's keys between them, the source's first. */
export function listsWithAllKeys(catalog: Catalog): EntryList[] {
  return withDistinctKeys([listIn(catalog, catalog.sourceCulture), ...[...catalog.cultures.values()].map(usable)]);
}
