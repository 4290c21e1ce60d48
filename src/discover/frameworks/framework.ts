import type { ResourceSettings } from "../../../config/settings.ts";
import type { Problem } from "../../catalog/problem.ts";
import type { ProjectFiles } from "../../formats/format.ts";
import { PathPattern } from "../PathPattern.ts";

/** Reads what a framework's own settings say about a project's texts. It runs nothing of the project's. */
export interface Framework {
  /** The names of its settings files. */
  readonly fileNames?: RegExp;
  /** Settings files at the root that a listing leaves out, since they are hidden. */
  readonly hiddenFiles?: readonly string[];
  /** Asked only where the settings list no `resources`. A file that it cannot make sense of declares nothing. */
  read?(settings: SettingsFile, project: ProjectView): Declaration[] | Promise<Declaration[]>;
  /** Gives a function that finds what holds for a catalog because of the project around it, with `resources` too. */
  defaults?(project: Surroundings): (template: string) => Defaults | undefined;
}

export interface SettingsFile {
  /** Relative to the project's folder, as are all paths here. */
  readonly file: string;
  readonly folder: string;
  readonly text: string;
}

export interface ProjectView {
  /** Every file that is not hidden, ignored or built. */
  readonly paths: readonly string[];
  readonly files: ProjectFiles;
  readonly problems: Problem[];
}

export interface Surroundings {
  readonly root: string;
  /** The text of the nearest file of this name, in a catalog's folder or above it. Blank where there is none. */
  nearest(name: string, template: string): string;
}

export interface Defaults {
  readonly sourceCulture?: string;
  readonly syntax?: string;
  /** The keys whose source texts the framework brings along. */
  readonly builtInKeys?: RegExp;
}

/** What one settings file says about some catalogs. Cultures are spelled as it spells them. */
export interface Declaration {
  readonly file: string;
  /** Where the texts are, as in the `path` setting. */
  readonly paths?: readonly string[];
  /** The source file, where `paths` is one catalog's. */
  readonly source?: string;
  /** Further catalogs that the cultures below hold for. It does not vouch for their being catalogs. */
  covers?(template: string): boolean;
  readonly sourceCulture?: string;
  /** The culture that the application starts in or falls back to. It is the source only where the files agree. */
  readonly defaultCulture?: string;
  readonly cultures?: readonly string[];
  /** The application has no cultures but these. Otherwise they add to those that have files. */
  readonly hasAllCultures?: boolean;
  /** The project's names for cultures, as in the `cultureAliases` setting. */
  readonly cultureAliases?: Readonly<Record<string, string>>;
  /** The resource that the application will look for, where it may have no files yet. */
  readonly awaited?: ResourceSettings;
  /** True for a catalog which shows that the awaited resource has its files. */
  fulfils?(template: string): boolean;
}

const patterns = new WeakMap<Declaration, readonly PathPattern[]>();

export function namesCatalog(declaration: Declaration, template: string): boolean {
  const own = patterns.get(declaration) ?? (declaration.paths ?? []).map((path) => new PathPattern(path));
  patterns.set(declaration, own);
  return own.some((pattern) => pattern.fitsTemplate(template));
}

/** The declarations that speak of a catalog, those that name it first. */
export function declarationsFor(template: string, all: readonly Declaration[]): Declaration[] {
  const naming = all.filter((each) => namesCatalog(each, template));
  return [...naming, ...all.filter((each) => !naming.includes(each) && each.covers?.(template))];
}
