import { byKey, idOf } from "../../catalog/byKey.ts";
import { type CultureEntries, noEntries, usable } from "../../catalog/catalog.ts";
import { EntryList, withDistinctKeys } from "../../catalog/EntryList.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyName } from "../../catalog/key.ts";
import type { PluralForm } from "../../catalog/plural.ts";
import type { Problem } from "../../catalog/problem.ts";
import type { CatalogFiles } from "../../discover/catalogFiles.ts";
import { projectFiles } from "../../files/FileCache.ts";
import { FormatError } from "../../formats/format.ts";
import type { StoredCatalog } from "../store.ts";
import { withoutLinkedCultures } from "./linkedCultures.ts";
import { unionOfSources } from "./unionOfSources.ts";
import { withWordedIdentifiers } from "./wordedIdentifiers.ts";

/** One reading of a project. Its catalogs share the object. */
interface Load {
  readonly root: string;
  readonly problems: Problem[];
}

/** Reads a catalog that is made of files. */
export function readCatalog(load: Load, found: CatalogFiles): StoredCatalog {
  const { root, problems } = load;
  const files = withoutLinkedCultures(root, found, problems);
  const { id, reader, sourceCulture, targetCultures, rules, neutral } = files;
  const { format, contextOf } = reader;
  const broken = new Set<string>();
  const forms = new Map<string, readonly PluralForm[] | undefined>();
  const read = (file: string, culture: string): CultureEntries => {
    const content = reader.read(file, culture);
    if (!(content instanceof FormatError)) {
      forms.set(culture, content.forms);
      return content.entries;
    }
    const { line, message } = content;
    if (!broken.has(file)) problems.push({ severity: "error", code: "unreadable", file, line, culture, message });
    broken.add(file);
    return "unusable";
  };

  const paths = new Map(files.paths);
  const located = new Map<string, string>();
  const cultures = new Map([...paths].map(([culture, file]) => [culture, read(file, culture)]));
  const hasSourceFile = neutral !== undefined || paths.has(sourceCulture);
  for (const culture of format.locate && hasSourceFile ? targetCultures.filter((each) => !paths.has(each)) : []) {
    const file = format.locate?.({ ...contextOf(files.newPath(culture), culture), files: projectFiles(root) }) ?? "";
    located.set(culture, file);
    const entries = read(file, culture);
    if (entries.length > 0) cultures.set(culture, entries);
  }
  const neutralEntries = neutral === undefined ? noEntries : read(neutral, sourceCulture);
  const own = paths.has(sourceCulture) ? cultures.get(sourceCulture) : undefined;
  // How full a broken file is can only be told from its translations.
  const size =
    own === "unusable" ? Math.max(...[...cultures.values()].map((each) => usable(each).length)) : own?.length;
  // A nearly empty neutral file exists only to anchor a class, with the texts in the source culture's own file.
  const isAnchor =
    size !== undefined && neutralEntries !== "unusable" && neutralEntries.length <= (format.bilingual ? 0 : size / 2);
  const isNeutral = neutral !== undefined && !isAnchor;
  if (isNeutral) {
    paths.set(sourceCulture, neutral);
    const isTemplate = format.bilingual && neutralEntries !== "unusable";
    const worded = isTemplate ? (own ?? cultures.get(usualVariant(sourceCulture))) : undefined;
    cultures.set(
      sourceCulture,
      worded ? withWordedIdentifiers(usable(neutralEntries), usable(worded), rules) : neutralEntries,
    );
  } else if (typeof own === "object" && neutralEntries.length > 0) {
    // The runtime finds the anchor's few texts too, so their translations are no orphans.
    const known = byKey(own.all(), rules);
    const rest = usable(neutralEntries)
      .all()
      .filter(({ key }) => !known.has(idOf(key, rules)));
    cultures.set(sourceCulture, new EntryList([...own.all(), ...rest.map(withoutLine)]));
  } else if (format.bilingual && own !== "unusable" && (own === undefined || format.hasPartialSource)) {
    const others = [...paths].filter(([culture]) => culture !== sourceCulture);
    const lists = others.map(([, file]) => usable(read(file, sourceCulture)));
    const union = unionOfSources(usable(own), lists, rules, format.hasPartialSource).map(withoutLine);
    cultures.set(sourceCulture, union.length === 0 && broken.size > 0 ? "unusable" : new EntryList(union));
  }

  const locate = (culture: string): string => paths.get(culture) ?? located.get(culture) ?? files.newPath(culture);
  const models = [sourceCulture, ...paths.keys()].filter((culture) => usable(cultures.get(culture)).length > 0);
  const siblings = [...new Set([...models.map((culture) => paths.get(culture)), neutral, ...paths.values()])].filter(
    (file) => file !== undefined,
  );
  const source = usable(cultures.get(sourceCulture)).all();
  problems.push(...computedValues(source, locate(sourceCulture)));
  const translations = [...cultures].flatMap(([culture, each]) =>
    culture === sourceCulture || each === "unusable" ? [] : [each],
  );
  let keys: (readonly Key[])[] | undefined;
  const targetKeys = (): (readonly Key[])[] => (keys ??= withDistinctKeys(translations).map((list) => list.keys()));
  const plurals = format.pluralsIn?.(source, targetKeys, sourceCulture);
  return {
    id,
    sourceCulture,
    targetCultures,
    cultures,
    isNeutral,
    rules: plurals ? { ...rules, plurals } : rules,
    paths: siblings,
    locate,
    parse(culture, text) {
      const file = locate(culture);
      return reader.formatOf(file).read(text, { ...contextOf(file, culture), files: projectFiles(root) });
    },
    pluralForms(culture) {
      if (!forms.has(culture)) forms.set(culture, format.pluralForms?.("", contextOf(locate(culture), culture)));
      return forms.get(culture);
    },
    async write(culture, writes, order) {
      const { writeCultureFile } = await import("./writeCultureFile.ts");
      const file = locate(culture);
      const whole = siblings.filter((each) => !broken.has(each));
      return writeCultureFile({ root, file, format: reader.formatOf(file), run: load }, writes, {
        ...contextOf(file, culture),
        siblings: whole,
        order,
      });
    },
  };
}

/** `en-US` for `en`. */
function usualVariant(culture: string): string {
  return `${culture}-${new Intl.Locale(culture).maximize().region}`;
}

/** For an entry of another file than the culture's own, whose line would mislead in a report. */
function withoutLine(entry: Entry): Entry {
  return { ...entry, line: undefined };
}

function computedValues(source: readonly Entry[], file: string): Problem[] {
  const computed = source.filter((entry) => entry.computed);
  if (computed.length === 0) return [];
  const names = computed.slice(0, 3).map(({ key }) => keyName(key));
  const more = computed.length > names.length ? ` and ${computed.length - names.length} more` : "";
  const message = `These values are computed by code, or in a form that locsync does not read, so they are not translated: ${names.join(", ")}${more}.`;
  return [{ severity: "warning", code: "computed", file, line: computed[0]?.line, message }];
}
