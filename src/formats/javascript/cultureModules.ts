import { posix } from "node:path";
import { foldCulture } from "../../catalog/culture.ts";
import type { ProjectFiles, ReadContext } from "../format.ts";
import { spellingIn } from "../kit/spellings.ts";
import { unlessUnreadable } from "../kit/unlessUnreadable.ts";
import { type Module, parseModule } from "./parseModule.ts";

/** A module, with its place among the project's cultures. */
export interface Placed {
  readonly path: string;
  /** Its culture, as its path spells it. */
  readonly spelling: string;
}

export const moduleExtension: RegExp = /\.[cm]?[jt]s$/;

export function sourceOf(context: ReadContext): Placed {
  const path = context.sourcePath ?? "";
  return { path, spelling: spellingIn(path, context) ?? context.sourceCulture ?? "en" };
}

export function targetOf({ path = "", culture, spelling = culture }: ReadContext): Placed {
  return { path, spelling };
}

/** Parses a module, and tells the imports of its own culture and of the source's from all others. */
export function parsePlaced(text: string, own: Placed, source: Placed): Module {
  return parseModule(text, (specifier) => {
    const path = resolved(own, specifier) ?? specifier;
    if (namesCulture(path, own.spelling)) return resolved(own, specifier) === undefined ? "computed" : "imported";
    return namesCulture(path, source.spelling) ? "fallback" : "computed";
  });
}

/** `undefined` where there is no such file, or it exports no object. */
export function readPlaced(files: ProjectFiles | undefined, own: Placed, source: Placed): Module | undefined {
  return unlessUnreadable(() => {
    const text = files?.read(own.path);
    return text ? parsePlaced(text, own, source) : undefined;
  });
}

/** The path that a relative import names, which may lack its extension. */
export function resolved({ path }: Placed, specifier: string): string | undefined {
  return /^\.\.?(?:\/|$)/.test(specifier) ? posix.join(posix.dirname(path), specifier) : undefined;
}

/** The file at such a path. TypeScript imports `menu.ts` as `menu.js`. */
export function fileAt(files: ProjectFiles | undefined, path: string): string | undefined {
  if (path.startsWith("..")) return undefined;
  const stem = path.replace(moduleExtension, "");
  const find = (folder: string, name: string): string | undefined => {
    const found = files?.list(folder).find((each) => each.replace(moduleExtension, "") === name && each.includes("."));
    return found && posix.join(folder, found);
  };
  return find(posix.dirname(stem), posix.basename(stem)) ?? find(path, "index");
}

export function namesCulture(path: string, spelling: string): boolean {
  return path.split(/[/.]/).some((part) => foldCulture(part) === foldCulture(spelling));
}

/** The same path for another culture. */
export function inCulture(path: string, from: string, to: string): string {
  const parts = path.split(/([/.])/);
  const index = parts.findLastIndex((part) => foldCulture(part) === foldCulture(from));
  return index === -1 ? path : parts.with(index, to).join("");
}
