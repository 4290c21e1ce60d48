import { byKey, idOf } from "../../catalog/byKey.ts";
import { type CultureEntries, usable } from "../../catalog/catalog.ts";
import type { PluralForm } from "../../catalog/plural.ts";
import type { CatalogFiles } from "../../discover/resolveCatalogs.ts";
import type { Search } from "../../discover/resource.ts";
import { projectFiles } from "../../files/FileCache.ts";
import { FormatError, type ReadContext } from "../../formats/format.ts";
import type { StoredCatalog } from "../store.ts";

/** Reads a catalog that is made of files. */
export function readCatalog(search: Search, files: CatalogFiles): StoredCatalog {
  const { root, cache, problems } = search;
  const { id, format, sourceCulture, targetCultures, rules, neutral } = files;
  const sourcePath = neutral ?? files.paths.get(sourceCulture);
  const contextOf = (path: string, culture: string): ReadContext => {
    return {
      culture,
      spelling: files.spelling(culture),
      sourceCulture,
      isSource: culture === sourceCulture,
      path,
      sourcePath,
    };
  };
  const broken = new Set<string>();
  const forms = new Map<string, readonly PluralForm[] | undefined>();
  const read = (file: string, culture: string): CultureEntries => {
    try {
      const found = cache.get(
        `entries ${files.formatName} ${sourceCulture} ${culture} ${file} ${sourcePath}`,
        (project) => {
          const text = project.read(file) ?? "";
          const context = { ...contextOf(file, culture), files: project };
          return { entries: format.read(text, context), forms: format.pluralForms?.(text, context) };
        },
      );
      forms.set(culture, found.forms);
      return found.entries;
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      const { line, message } = error;
      if (!broken.has(file)) problems.push({ severity: "error", code: "unreadable", file, line, culture, message });
      broken.add(file);
      return "unusable";
    }
  };

  const paths = new Map(files.paths);
  const located = new Map<string, string>();
  const cultures = new Map([...paths].map(([culture, file]) => [culture, read(file, culture)]));
  for (const culture of format.locate && sourcePath ? targetCultures.filter((each) => !paths.has(each)) : []) {
    const file = format.locate?.({ ...contextOf(files.newPath(culture), culture), files: projectFiles(root) }) ?? "";
    located.set(culture, file);
    const entries = read(file, culture);
    if (entries.length > 0) cultures.set(culture, entries);
  }
  const neutralEntries = neutral === undefined ? [] : read(neutral, sourceCulture);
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
    cultures.set(sourceCulture, neutralEntries);
  } else if (typeof own === "object" && neutralEntries.length > 0) {
    // The runtime finds the anchor's few texts too, so their translations are no orphans.
    const known = byKey(own, rules);
    const rest = usable(neutralEntries).filter(({ key }) => !known.has(idOf(key, rules)));
    cultures.set(sourceCulture, [...own, ...rest.map((entry) => ({ ...entry, line: undefined }))]);
  } else if (format.bilingual && !paths.has(sourceCulture)) {
    const sources = [...paths.values()].flatMap((file) => usable(read(file, sourceCulture)));
    // The lines are those of several files, and would mislead in a report.
    const union = [...byKey(sources, { ...rules, firstWins: true }).values()].map((entry) => ({
      ...entry,
      line: undefined,
    }));
    cultures.set(sourceCulture, union.length === 0 && broken.size > 0 ? "unusable" : union);
  }

  const locate = (culture: string): string => paths.get(culture) ?? located.get(culture) ?? files.newPath(culture);
  const models = [sourceCulture, ...paths.keys()].filter((culture) => usable(cultures.get(culture)).length > 0);
  const siblings = [...new Set([...models.map((culture) => paths.get(culture)), neutral, ...paths.values()])].filter(
    (file) => file !== undefined,
  );
  const translations = [...cultures].flatMap(([culture, each]) =>
    culture === sourceCulture || each === "unusable" ? [] : [each],
  );
  const plurals = format.pluralsIn?.(usable(cultures.get(sourceCulture)), translations, sourceCulture);
  return {
    id,
    sourceCulture,
    targetCultures,
    cultures,
    isNeutral,
    rules: plurals ? { ...rules, plurals } : rules,
    paths: siblings,
    locate,
    pluralForms(culture) {
      if (!forms.has(culture)) forms.set(culture, format.pluralForms?.("", contextOf(locate(culture), culture)));
      return forms.get(culture);
    },
    async write(culture, writes, order) {
      const { writeCultureFile } = await import("./writeCultureFile.ts");
      const file = locate(culture);
      const whole = siblings.filter((each) => !broken.has(each));
      return writeCultureFile({ root, file, format, run: search }, writes, {
        ...contextOf(file, culture),
        siblings: whole,
        order,
      });
    },
  };
}
