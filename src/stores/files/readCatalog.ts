import { type CultureEntries, usable } from "../../catalog/catalog.ts";
import { withDistinctKeys } from "../../catalog/EntryList.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyName } from "../../catalog/key.ts";
import type { PluralForm } from "../../catalog/plural.ts";
import type { Problem } from "../../catalog/problem.ts";
import type { CatalogFiles } from "../../discover/catalogFiles.ts";
import { projectFiles } from "../../files/FileCache.ts";
import { FormatError } from "../../formats/format.ts";
import type { StoredCatalog } from "../store.ts";
import { withoutLinkedCultures } from "./linkedCultures.ts";
import { readSource } from "./readSource.ts";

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
  const { entries: sourceEntries, isNeutral } = readSource(files, cultures, read);
  if (sourceEntries) cultures.set(sourceCulture, sourceEntries);
  if (isNeutral && neutral !== undefined) paths.set(sourceCulture, neutral);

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

function computedValues(source: readonly Entry[], file: string): Problem[] {
  const computed = source.filter((entry) => entry.computed);
  if (computed.length === 0) return [];
  const names = computed.slice(0, 3).map(({ key }) => keyName(key));
  const more = computed.length > names.length ? ` and ${computed.length - names.length} more` : "";
  const message = `These values are computed by code, or in a form that locsync does not read, so they are not translated: ${names.join(", ")}${more}.`;
  return [{ severity: "warning", code: "computed", file, line: computed[0]?.line, message }];
}
