import { join } from "node:path";
import type { CatalogFiles } from "../../config/resolveCatalogs.ts";
import type { CultureEntries } from "../catalog/catalog.ts";
import type { Problem } from "../catalog/problem.ts";
import { type Format, FormatError } from "../formats/format.ts";
import { readTextFile } from "./readTextFile.ts";
import type { Store, StoredCatalog } from "./store.ts";
import { writeCultureFile } from "./writeCultureFile.ts";

/** Catalogs that are files. `find` lists them anew for each load, since cultures and files come and go. */
export function fileStore(root: string, find: (problems: Problem[]) => Promise<readonly CatalogFiles[]>): Store {
  return { load: async (problems) => (await find(problems)).map((files) => readCatalog(root, files, problems)) };
}

function readCatalog(root: string, files: CatalogFiles, problems: Problem[]): StoredCatalog {
  const { id, format, sourceCulture, targetCultures, rules, neutral } = files;
  const paths = new Map(files.paths);
  const cultures = new Map<string, CultureEntries>();
  for (const [culture, file] of paths) cultures.set(culture, readEntries(root, file, format, culture, problems));

  // An empty neutral file often exists only to anchor a class, with the texts in the source culture's own file.
  const neutralEntries = neutral === undefined ? [] : readEntries(root, neutral, format, sourceCulture, problems);
  const isNeutral = neutral !== undefined && (neutralEntries.length > 0 || !paths.has(sourceCulture));
  if (isNeutral) {
    paths.set(sourceCulture, neutral);
    cultures.set(sourceCulture, neutralEntries);
  }

  const locate = (culture: string): string => paths.get(culture) ?? files.newPath(culture);
  const hasEntries = (culture: string): boolean =>
    Array.isArray(cultures.get(culture)) && !!cultures.get(culture)?.length;
  const modelCulture = [sourceCulture, ...cultures.keys()].find(hasEntries);
  const modelFile = modelCulture === undefined ? neutral : locate(modelCulture);
  return {
    id,
    sourceCulture,
    targetCultures,
    cultures,
    isNeutral,
    rules,
    locate,
    write: (culture, writes, order) =>
      writeCultureFile({ root, file: locate(culture), format, culture, modelFile }, writes, order),
  };
}

function readEntries(root: string, file: string, format: Format, culture: string, problems: Problem[]): CultureEntries {
  try {
    return format.read(readTextFile(join(root, file))?.text ?? "", { culture });
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    problems.push({ severity: "error", code: "unreadable", file, line: error.line, culture, message: error.message });
    return "unusable";
  }
}
