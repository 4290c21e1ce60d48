import { join, posix } from "node:path";
import { parseNamedCulture } from "../catalog/culture.ts";
import { listFiles } from "../files/listFiles.ts";
import { type DotnetProject, projectOf } from "./findDotnetProjects.ts";
import { readCode, readLeniently } from "./readCode.ts";

/** A class with a member for each key of a resx or resw file. */
export interface ResourceClass {
  readonly name: string;
  readonly namespace: string;
  /** The file that it is generated from. */
  readonly resourceFile: string;
  /** The key of each member that gives a text. Left out where the build generates the class, so that it is in no file. */
  readonly keys?: ReadonlyMap<string, string>;
}

const textMember =
  /\bstatic\s+string\??\s+@?([\p{L}\p{N}_]+)\s*(?:\{\s*get\s*(?:\{\s*return|=>)|=>)\s*[\w.]*\.GetString\(\s*"((?:[^"\\]|\\.)*)"/gu;

/** The classes in `Designer.cs` files, and those that a project's generator would make by convention. */
export async function findResourceClasses(root: string, projects: readonly DotnetProject[]): Promise<ResourceClass[]> {
  const files = await listFiles(root, "", (name) => /\.(res[xw]|cs|razor)$/i.test(name), []);
  const byLowerCase = new Map(files.map((file) => [file.toLowerCase(), file]));
  return files
    .filter((file) => /\.res[xw]$/i.test(file))
    .flatMap((resourceFile) => {
      const beside = (suffix: string): string | undefined =>
        byLowerCase.get(resourceFile.replace(/\.res[xw]$/i, suffix).toLowerCase());
      const designer = beside(".designer.cs");
      if (designer) return designerClass(root, designer, resourceFile) ?? [];
      const project = projectOf(projects, resourceFile);
      // The resources of a component belong to that class.
      const isOwned = beside(".razor") !== undefined;
      return project?.generatesResourceClasses && !isOwned ? builtClasses(resourceFile, project) : [];
    });
}

/** A form's designer file has no static `ResourceManager`, and gives no class. */
function designerClass(root: string, designer: string, resourceFile: string): ResourceClass | undefined {
  const code = readCode(join(root, designer));
  const name = /\bclass\s+@?([\p{L}\p{N}_]+)/u.exec(code)?.[1];
  if (!name || !/\bstatic\s+[\w.:]*ResourceManager\b/.test(code)) return undefined;
  const namespace = /\bnamespace\s+([\p{L}\p{N}_.]+)/u.exec(code)?.[1] ?? "";
  // The generator breaks a key of over 80 characters into several literals.
  const joined = code.replace(/"\s{0,10}\+\s{1,100}"/g, "");
  const members = Array.from(
    joined.matchAll(textMember),
    ([, member = "", key = ""]) => [member, unquote(key)] as const,
  );
  // A string that comes from a file of its own is no entry of the catalog.
  const typed = readLeniently(join(root, resourceFile)).matchAll(/<data\s+name="([^"]*)"[^<>]*ResXFileRef/g);
  const files = new Set(Array.from(typed, ([, key]) => key));
  return { name, namespace, resourceFile, keys: new Map(members.filter(([, key]) => !files.has(key))) };
}

function unquote(key: string): string {
  return key.replace(/\\(["'\\])/g, "$1");
}

/** Generators name the class for the file. For `Strings/en-US/Resources.resw` some take the outer folder's name. */
function builtClasses(resourceFile: string, project: DotnetProject): ResourceClass[] {
  const { dir, name } = posix.parse(resourceFile.slice(project.folder.length));
  const folders = dir.split("/").filter(Boolean);
  const isInCulture = /\.resw$/i.test(resourceFile) && parseNamedCulture(folders.at(-1) ?? "") !== undefined;
  if (isInCulture) folders.pop();
  const namespace = [project.rootNamespace, ...folders].join(".");
  return [name, ...(isInCulture ? folders.slice(-1) : [])]
    .filter((each) => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(each))
    .map((each) => ({ name: each, namespace, resourceFile }));
}
