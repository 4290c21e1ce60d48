import { posix } from "node:path";
import { foldCulture } from "../../catalog/culture.ts";
import type { ProjectFiles, ReadContext } from "../format.ts";
import { parseModel } from "../kit/guards.ts";

/** A file's place: `locales`, `de`, `core/main.properties`. */
export interface Place {
  readonly base: string;
  readonly locale: string;
  readonly name: string;
}

export function placeOf({ path = "", spelling, culture }: ReadContext): Place | undefined {
  const segments = path.split("/");
  const at = segments.slice(0, -1).findLastIndex((each) => foldCulture(each) === foldCulture(spelling ?? culture));
  if (at < 0) return undefined;
  return {
    base: segments.slice(0, at).join("/") || ".",
    locale: segments.slice(0, at + 1).join("/"),
    name: segments.slice(at + 1).join("/"),
  };
}

/** An external locale keeps its texts in `files`, beside its `locale.json`. */
export function textFolder(locale: string, files: ProjectFiles): string {
  const names = files.list(locale);
  return names.includes("locale.json") && names.includes("files") ? `${locale}/files` : locale;
}

export function* propertyFiles(folder: string, files: ProjectFiles, depth = 0): Generator<string> {
  for (const name of files.list(folder)) {
    if (name.endsWith(".properties")) yield posix.join(folder, name);
    else if (!name.includes(".") && depth < 8) yield* propertyFiles(posix.join(folder, name), files, depth + 1);
  }
}

const ownMarks = /<@[a-z]{1,2}>|<\/>|=\r?\n>|\$\(\w+: *[=!<>]/;

/** Many of its files could be Java's, so the locale as a whole is looked at. */
export function isInLocale(text: string, path: string, files: ProjectFiles): boolean {
  // What describes a locale is no resource of its own.
  if (path.endsWith(".json"))
    return /\/(?:locale|metadata)\.json$/.test(path) && !propertyFiles(posix.dirname(path), files).next().done;
  if (ownMarks.test(text)) return true;
  const locale = /^(?:.*\/)?[a-z]{2}(?:[-_][A-Za-z]{2,4})?(?=\/)/.exec(path)?.[0];
  if (locale === undefined) return false;
  const read = (file: string): string => parseModel(file, files.read) ?? "";
  const base = posix.dirname(locale);
  if (files.list(base).some((each) => read(posix.join(base, each, "locale.json")).includes('"short_name"')))
    return true;
  let looked = 0;
  for (const other of propertyFiles(locale, files)) {
    if (ownMarks.test(read(other))) return true;
    if (++looked === 12) break;
  }
  return false;
}
