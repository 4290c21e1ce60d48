import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import type { DotnetProject } from "../../dotnet/findDotnetProjects.ts";
import type { TypedText } from "./typedTexts.ts";

/** A language that `types` writes. Paths are relative to the project's folder, with forward slashes. */
export interface Language {
  /** Matches the names that its file may have. */
  readonly files: RegExp;
  /** The application that holds a catalog, and its file by default. `undefined` where it is in another language. */
  applicationOf(catalogId: string, surroundings: Surroundings): Application | undefined;
  /** What code calls a catalog in the generated file. */
  catalogName(catalogId: string, file: string, surroundings: Surroundings): string;
  /** `catalogs` are by those names. */
  print(catalogs: ReadonlyMap<string, readonly TypedText[]>, file: string, surroundings: Surroundings): string;
}

export interface Application {
  /** With its final slash. */
  readonly folder: string;
  readonly file: string;
}

export interface Surroundings {
  readonly root: string;
  readonly projects: readonly DotnetProject[];
  /** As `--namespace` gives it. */
  readonly namespace?: string;
}

/** The nearest folder around a catalog that has a `package.json`, with its final slash. */
export function packageOf(root: string, catalogId: string): string | undefined {
  for (let folder = posix.dirname(catalogId); ; folder = posix.dirname(folder)) {
    const isRoot = folder === "." || folder === "/";
    if (existsSync(join(root, folder, "package.json"))) return isRoot ? "" : `${folder}/`;
    if (isRoot) return undefined;
  }
}

export function withoutCulture(catalogId: string): string {
  return catalogId.replace(/[/._-]\{culture\}|^\{culture\}[/_-]?/g, "");
}
