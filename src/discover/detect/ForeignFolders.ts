import { posix } from "node:path";
import { projectFiles } from "../../files/FileCache.ts";
import type { ProjectFiles } from "../../formats/format.ts";
import { hasResourceName } from "../../formats/kit/layouts.ts";
import { formats } from "../../formats/registry.ts";
import { type Candidate, listingAdvice, type Objection } from "../candidate.ts";

// `vendors/locales` is a feature of the application's own, and `vendors/tinymce/langs` is not.
const vendorFolder = /^(?:(?:third|3rd)[-_]?party|Third[-_]?Party|3rdParty|vendors|vendored|_vendor|jspm_packages)$/;
const webRoot = /^(?:wwwroot|static|public|assets|www|webapp|htdocs|Scripts|Content)$/;
const libraryFolder = /^(?:libs?|libraries|externals?)$/i;
const dependencyFolder = /^(?:externals?|extern|deps|dependencies)$/i;
const libraryFile = /^(?:licen[cs]e|copying)(?:[.-]|$)|^bower\.json$/i;

const templateFile = /^(?:\.template\.config|cookiecutter\.json|copier\.ya?ml)$|\.vstemplate$/i;
// `[id]` and `[...slug]` are routes, and `__tests__` is no blank to fill in.
const placeholder = /\{\{.*\}\}|<%.*%>|^\$\w+\$|__\w*name\w*(?:@\w+)?__|\[[A-Z]\w+\]\.\w|\w\.\[[A-Z]\w+\]/;
const templateFolder = /^_?(?:templates?|scaffold(?:s|ing)?|skeletons?|boilerplates?|blueprints|stubs)$|^template-/i;
const generatorFolder = /^(?:generators?|schematics)$/i;
const manifest = /^(?:_?package\.json|composer\.json|pubspec\.yaml|Gemfile)$|\.(?:cs|vb|fs)proj$/;

const testFolder =
  /^(?:tests?|specs?|e2e|cypress|fixtures|test[-_]?(?:data|fixtures|resources)|__(?:tests|fixtures|mocks)__)$|[.-](?:Unit|Integration)?Tests?$|^Test(?:Data|Files|Assets)$/;

/** Tells folders that hold other people's files, or files that are only copied: libraries, templates and test data. */
export class ForeignFolders {
  readonly #files: ProjectFiles;
  readonly #reasons = new Map<string, string | undefined>();

  constructor(root: string) {
    this.#files = projectFiles(root);
  }

  /** Why a file or template is not the project's to fill, as a sentence. */
  why(path: string): string | undefined {
    return this.#whyFolder(posix.dirname(path.replace(/\{culture\}.*/, "x")));
  }

  /** The weaker signs, which hold only in a project that has other catalogs. */
  whyMaybe(candidate: Candidate): Objection | undefined {
    const folders = foldersAbove(candidate.template);
    const tests = folders.find((name) => testFolder.test(name));
    if (tests) return { reason: `It lies in ${tests}/, so it is taken for test data.` };
    const templates = folders.find((name) => templateFolder.test(name));
    const isTranslated = candidate.files.size + Number(candidate.neutral !== undefined) > 1;
    if (!templates || isTranslated || candidate.foundBy === "framework" || folders.some(isViewFolder)) return undefined;
    const reason = `It lies in ${templates}/ and nobody has translated it, so it may be a scaffolding template.`;
    return { reason, advice: listingAdvice(candidate) };
  }

  #whyFolder(folder: string): string | undefined {
    if (folder === ".") return undefined;
    if (!this.#reasons.has(folder))
      this.#reasons.set(folder, this.#whyFolder(posix.dirname(folder)) ?? this.#whyItself(folder));
    return this.#reasons.get(folder);
  }

  #whyItself(folder: string): string | undefined {
    const segments = folder.split("/");
    const [name = "", parent = ""] = segments.toReversed();
    const above = segments.slice(0, -1);
    if (formats.some((format) => format.exportFolders?.test(name))) return `${folder}/ is an export for translators.`;
    const inside = this.#files.list(folder);
    const holds = (pattern: RegExp): boolean => inside.some((each) => pattern.test(each));
    const isServed = above.some((each) => webRoot.test(each));
    const isLibrary =
      !hasResourceName(`${name}/`) &&
      (vendorFolder.test(parent) ||
        (libraryFolder.test(parent) && /[-_]v?\d+\.\d/.test(name)) ||
        (dependencyFolder.test(parent) && holds(libraryFile)) ||
        (isServed && (libraryFolder.test(parent) || (!webRoot.test(name) && holds(libraryFile)))));
    if (isLibrary) return `${folder}/ is a vendored library.`;
    const isTemplate =
      placeholder.test(name) ||
      holds(templateFile) ||
      (/^(?:templates?|files)$/.test(name) && above.some((each) => generatorFolder.test(each))) ||
      ((templateFolder.test(name) || templateFolder.test(parent)) &&
        holds(manifest) &&
        /scaffold|skeleton|create-|template-|^templates?\//i.test(folder));
    return isTemplate ? `${folder}/ is a scaffolding template.` : undefined;
  }
}

/** The folders above a catalog, up to the first that is named for texts. Below that they are named for features. */
function foldersAbove(template: string): string[] {
  const folders = template.split("/").slice(0, -1);
  const end = folders.findIndex((name) => name.includes("{culture}") || hasResourceName(`${name}/`));
  return end < 0 ? folders : folders.slice(0, end);
}

/** In these, `templates` is a feature or holds the views. */
function isViewFolder(name: string): boolean {
  return /^(?:views|pages|components|features|routes|controls|ui)$/i.test(name);
}
