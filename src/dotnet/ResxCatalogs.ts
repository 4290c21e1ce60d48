import { statSync } from "node:fs";
import { join, posix } from "node:path";
import { type DotnetProject, projectOf } from "./findDotnetProjects.ts";
import { readCode } from "./readCode.ts";

/** A catalog's template, such as `Resources/Pages.Index.{culture}.resx`, or why no file can serve the base name. */
export type ResxPlace = { readonly template: string } | { readonly fault: string };

const suffix = ".{culture}.resx";
const nameSegment = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_+-]*$/u;

/** Maps the base names that .NET looks resources up by to resx catalogs, as MSBuild names what it embeds. */
export class ResxCatalogs {
  readonly #root: string;
  readonly #projects: readonly DotnetProject[];
  readonly #templates: readonly string[];
  #embedded: Map<string, string> | undefined;

  /** `templates` are the ids of the catalogs that exist. */
  constructor(root: string, projects: readonly DotnetProject[], templates: readonly string[]) {
    this.#root = root;
    this.#projects = projects;
    this.#templates = templates.filter((template) => template.toLowerCase().endsWith(suffix));
  }

  /** The catalog that exists, or else the one to create. `undefined` where the name belongs to no project here. */
  find(baseName: string): ResxPlace | undefined {
    this.#embedded ??= new Map(this.#templates.map((each) => [this.#embeddedName(each).toLowerCase(), each]));
    const existing = this.#embedded.get(baseName.toLowerCase());
    if (existing) return { template: existing };

    const [project] = this.#projects
      .filter(({ rootNamespace }) => baseName.startsWith(`${rootNamespace}.`))
      .sort((a, b) => b.rootNamespace.length - a.rootNamespace.length);
    if (project) return this.#create(project, baseName);
    const stray = this.#projects.find(({ localizerNamespace }) => baseName.startsWith(`${localizerNamespace}.`));
    if (!stray) return undefined;
    const cause = `${stray.file} embeds its resx files under "${stray.rootNamespace}", where the localizer does not look`;
    return { fault: `${cause}. Add [assembly: RootNamespace("${stray.rootNamespace}")] to it.` };
  }

  #create(project: DotnetProject, baseName: string): ResxPlace {
    const segments = baseName.slice(project.rootNamespace.length + 1).split(".");
    if (!segments.every((segment) => nameSegment.test(segment))) return { fault: "No resx file can have that name." };
    const depth = this.#depth(project, segments);
    const path = [...segments.slice(0, depth), segments.slice(depth).join(".")].join("/");
    const template = project.folder + path + suffix;
    const embedded = this.#embeddedName(template);
    if (embedded === baseName) return { template };
    return { fault: `MSBuild would embed ${project.folder}${path}.resx as "${embedded}", so it would not be found.` };
  }

  /** How many segments of a name become folders. The rest are joined by dots. */
  #depth(project: DotnetProject, segments: readonly string[]): number {
    const most = segments.length - 1;
    // MSBuild would take `Pages.My.resx` for Burmese.
    if (/^[a-z]{2,3}(-\w+)*$/i.test(segments[most] ?? "")) return most;
    const home = project.resourcesPath.split("/");
    if (home.length <= most && home.every((name, index) => name === segments[index])) {
      const prefix = `${project.folder}${project.resourcesPath}/`;
      const names = this.#templates
        .filter((template) => template.startsWith(prefix))
        .map((template) => template.slice(prefix.length, -suffix.length));
      const count = (mark: string): number => names.filter((name) => name.includes(mark)).length;
      const canBeFolders = segments.slice(0, most).every((segment) => identifier(segment) === segment);
      return canBeFolders && count("/") > count(".") ? most : home.length;
    }
    const isFolder = (depth: number): boolean =>
      statSync(join(this.#root, project.folder, ...segments.slice(0, depth)), {
        throwIfNoEntry: false,
      })?.isDirectory() === true;
    let depth = 0;
    while (depth < most && isFolder(depth + 1)) depth++;
    return depth;
  }

  #embeddedName(template: string): string {
    const project = projectOf(this.#projects, template);
    if (!project) return "";
    const stem = template.slice(0, -suffix.length);
    // A resx file beside a source file of its name is named for that file's first class.
    const code = readCode(join(this.#root, `${stem}.cs`));
    const type = /\bclass\s+@?([\p{L}\p{N}_]+)/u.exec(code);
    if (type) {
      const spaces = [...code.slice(0, type.index).matchAll(/\bnamespace\s+([\p{L}\p{N}_.]+)/gu)];
      return [...spaces.map(([, name]) => name), type[1]].join(".");
    }
    const { dir, base } = posix.parse(stem.slice(project.folder.length));
    return [project.rootNamespace, ...(dir ? dir.split(/[./]/).map(identifier) : []), base].join(".");
  }
}

/** MSBuild turns a folder's name, though not a file's, into an identifier. */
function identifier(name: string): string {
  return name.replace(/[^\p{L}\p{M}\p{Nd}\p{Pc}]/gu, "_").replace(/^\p{Nd}/u, "_$&");
}
