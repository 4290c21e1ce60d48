import { byKey, idOf } from "../../catalog/byKey.ts";
import { type CultureEntries, noEntries, usable } from "../../catalog/catalog.ts";
import { EntryList } from "../../catalog/EntryList.ts";
import type { Entry } from "../../catalog/entry.ts";
import type { CatalogFiles } from "../../discover/catalogFiles.ts";
import { unionOfSources } from "./unionOfSources.ts";
import { withWordedIdentifiers } from "./wordedIdentifiers.ts";

interface Source {
  /** Absent where no file has any. */
  readonly entries: CultureEntries | undefined;
  /** They are those of the file that names no culture. */
  readonly isNeutral: boolean;
}

/** A catalog's source texts, which may come from more than one file. `cultures` are its cultures' own entries. */
export function readSource(
  { reader: { format }, sourceCulture, rules, neutral, paths }: CatalogFiles,
  cultures: ReadonlyMap<string, CultureEntries>,
  read: (file: string, culture: string) => CultureEntries,
): Source {
  const inNeutral = neutral === undefined ? noEntries : read(neutral, sourceCulture);
  const own = paths.has(sourceCulture) ? cultures.get(sourceCulture) : undefined;
  // How full a broken file is can only be told from its translations.
  const size =
    own === "unusable" ? Math.max(...[...cultures.values()].map((each) => usable(each).length)) : own?.length;
  // A nearly empty neutral file exists only to anchor a class, with the texts in the source culture's own file.
  const isAnchor =
    size !== undefined && inNeutral !== "unusable" && inNeutral.length <= (format.bilingual ? 0 : size / 2);

  if (neutral !== undefined && !isAnchor) {
    const isTemplate = format.bilingual && inNeutral !== "unusable";
    const worded = isTemplate ? (own ?? cultures.get(usualVariant(sourceCulture))) : undefined;
    const entries = worded ? withWordedIdentifiers(usable(inNeutral), usable(worded), rules) : inNeutral;
    return { entries, isNeutral: true };
  }
  if (typeof own === "object" && inNeutral.length > 0) {
    // The runtime finds the anchor's few texts too, so their translations are no orphans.
    const known = byKey(own.all(), rules);
    const rest = usable(inNeutral)
      .all()
      .filter(({ key }) => !known.has(idOf(key, rules)));
    return { entries: new EntryList([...own.all(), ...rest.map(withoutLine)]), isNeutral: false };
  }
  if (format.bilingual && own !== "unusable" && (own === undefined || format.hasPartialSource)) {
    const lists = [...paths].flatMap(([culture, file]) =>
      culture === sourceCulture ? [] : [read(file, sourceCulture)],
    );
    const union = unionOfSources(usable(own), lists.map(usable), rules, format.hasPartialSource).map(withoutLine);
    const isBroken = [...lists, ...cultures.values()].includes("unusable");
    return { entries: union.length === 0 && isBroken ? "unusable" : new EntryList(union), isNeutral: false };
  }
  return { entries: cultures.get(sourceCulture), isNeutral: false };
}

/** `en-US` for `en`. */
function usualVariant(culture: string): string {
  return `${culture}-${new Intl.Locale(culture).maximize().region}`;
}

/** For an entry of another file than the culture's own, whose line would mislead in a report. */
function withoutLine(entry: Entry): Entry {
  return { ...entry, line: undefined };
}
