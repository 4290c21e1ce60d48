import { join, posix } from "node:path";
import { pathExists } from "../files/consulted.ts";
import { listFiles } from "../files/listFiles.ts";
import { readCode } from "./readCode.ts";

/** Paths are relative to the root that was searched, with forward slashes. */
export interface DotnetProject {
  readonly file: string;
  /** With its final slash; empty for the root itself. */
  readonly folder: string;
  readonly assemblyName: string;
  /** MSBuild's `RootNamespace`, under which resx files are embedded. */
  readonly rootNamespace: string;
  /** What the localizer takes for the root namespace: `[assembly: RootNamespace]`, or else the assembly's name. */
  readonly localizerNamespace: string;
  /** `[assembly: ResourceLocation]`, or else `ResourcesPath`. Empty where there is none. It may be `computedPath`. */
  readonly resourcesPath: string;
  /** The library that serves `IStringLocalizer`, where the project shows that resx files do not. */
  readonly localizerLibrary?: "abp" | "orchard" | "other";
  /** The build makes classes of resx or resw files. */
  readonly generatesResourceClasses?: boolean;
}

/** Stands for a `ResourcesPath` that only the running application knows. No folder can have this name. */
export const computedPath = "<computed>";

const localizerLibraries = [
  ["orchard", /Include="OrchardCore\.|\bAdd(PortableObjectLocalization|OrchardC(ore|ms))\b/],
  ["abp", /Include="Volo\.Abp|\bAbpLocalizationOptions\b/],
  [
    "other",
    /\bAdd\w*(Json|Sql|Yaml|Xml|Db|Database|I18Next)Locali[sz]\w*\s*\(|(<\s*|typeof\()IStringLocalizerFactory\s*[,)]|\b(As|(Try)?Add\w+)<IStringLocalizerFactory>/,
  ],
] as const;
const resourceGenerator =
  /GenerateSource|StronglyTyped|Res[xw]\w*Generator|MSBuild:Compile|Arcade\.Sdk|<AdditionalFiles[^>]*\.res[xw]"/i;

const projectFile = /\.(cs|vb|fs)proj$/i;
// Reading every source file of a large solution would take seconds. Set-up code lives in files named like these.
const setupFile =
  /^(?!.*\.(?:Designer|g)\.cs$).*(program|startup|assembly|locali[sz]|translation|plugin|extension|config|setup|module|injection|service(s|collection)|global)[^/]*\.(cs|vb|fs)$/i;

/** The .NET projects under a folder. One that sets no `ResourcesPath` takes that of a project which refers to it. */
export async function findDotnetProjects(root: string): Promise<DotnetProject[]> {
  const files = await listFiles(root, "", (name) => projectFile.test(name) || /\.(cs|vb|fs)$/i.test(name), []);
  const places = files.filter((file) => projectFile.test(file)).map((file) => ({ file, folder: folderOf(file) }));
  const read = places.map((place) => {
    const isSetup = (file: string): boolean =>
      !projectFile.test(file) && (setupFile.test(posix.basename(file)) || folderOf(file) === place.folder);
    const setup = files.filter((file) => isSetup(file) && projectOf(places, file)?.folder === place.folder);
    const code = setup.map((file) => readCode(join(root, file))).join("\n");
    return { ...readProject(root, place, code), option: resourcesPathIn(code, root, place.folder, files) };
  });
  return read.map(({ project, location, option }) => {
    const name = posix.basename(project.file).toLowerCase();
    const host = read.find((other) => other.option !== undefined && other.references.includes(name));
    const path = location ?? option ?? host?.option ?? "";
    return { ...project, resourcesPath: path.replace(/\\+/g, "/").replace(/^\/|\/$/g, "") };
  });
}

/** The innermost project whose folder holds the file. */
export function projectOf<Project extends Pick<DotnetProject, "folder">>(
  projects: readonly Project[],
  file: string,
): Project | undefined {
  let found: Project | undefined;
  for (const project of projects) {
    if (file.startsWith(project.folder) && project.folder.length > (found?.folder.length ?? -1)) found = project;
  }
  return found;
}

interface ReadProject {
  readonly project: Omit<DotnetProject, "resourcesPath">;
  readonly location: string | undefined;
  /** The names of project files, in lower case. */
  readonly references: readonly string[];
}

function readProject(root: string, place: Pick<DotnetProject, "file" | "folder">, code: string): ReadProject {
  const xml = [nearestProps(root, place.folder), readCode(join(root, place.file))].join("\n");
  const name = posix.basename(place.file).replace(projectFile, "");
  const properties = readProperties(xml, name);
  const assemblyName = properties.get("assemblyname") ?? name;
  const attribute = (type: string): string | undefined =>
    new RegExp(`\\bassembly\\s*:[\\w\\s.]*\\b${type}(?:Attribute)?\\(\\s*@?"([^"]*)"`, "i").exec(code)?.[1] ??
    new RegExp(`Include="[\\w.]*\\b${type}(?:Attribute)?"\\s*>\\s*<_Parameter1>([^<]*)`)
      .exec(xml)?.[1]
      ?.replace(/\$\((\w+)\)/g, (_, property: string) => properties.get(property.toLowerCase()) ?? name);
  return {
    project: {
      ...place,
      assemblyName,
      rootNamespace: properties.get("rootnamespace") ?? name.replaceAll(" ", "_"),
      localizerNamespace: attribute("RootNamespace") ?? assemblyName,
      localizerLibrary: localizerLibraries.find(([, sign]) => sign.test(xml) || sign.test(code))?.[0],
      generatesResourceClasses: resourceGenerator.test(xml),
    },
    location: attribute("ResourceLocation"),
    references: [...xml.matchAll(/[^"'\\/]+\.(?:cs|vb|fs)proj(?=["'])/gi)].map(([file]) => file.toLowerCase()),
  };
}

/** Properties by their names in lower case. A later one wins, and one that needs MSBuild to work it out is left out. */
function readProperties(xml: string, projectName: string): Map<string, string> {
  const properties = new Map([["msbuildprojectname", projectName]]);
  for (const [, name = "", raw = ""] of xml.matchAll(/<(\w+)(?:\s[^<>]*)?>([^<]*)<\/\1>/g)) {
    const value = raw.trim().replace(/\$\((\w+)(?:\.Replace\(["'](.+?)["'],\s*["'](.*?)["']\))?\)/g, (...found) => {
      const [whole, property, from, to] = found as [string, string, string | undefined, string];
      const known = properties.get(property.toLowerCase());
      return known === undefined ? whole : from === undefined ? known : known.replaceAll(from, () => to);
    });
    if (value && !value.includes("$(")) properties.set(name.toLowerCase(), value);
  }
  return properties;
}

/** What a project's set-up code assigns to `ResourcesPath`. `files` are the source files of all projects. */
function resourcesPathIn(code: string, root: string, folder: string, files: readonly string[]): string | undefined {
  const assignment = /\bResourcesPath\s*(?:=(?![=>])|<-)\s*(?:@?"([^"]*)"|nameof\((?:\w+\.)*(\w+)\)|([\w.]+))/;
  const [, literal, named, expression] = assignment.exec(code) ?? [];
  if (expression === undefined) return literal ?? named;
  if (/^string\.Empty$/i.test(expression)) return "";
  // A constant of another class is in the file of that class's name, which may lie in another project.
  const [constant, type] = expression.split(".").reverse();
  const classFiles = files.filter((file) => posix.parse(file).name === type);
  const places = [code, ...classFiles.map((file) => readCode(join(root, file)))].join("\n");
  const value = new RegExp(`\\b${constant}\\s*=>?\\s*@?"([^"]*)"`).exec(places)?.[1];
  return value ?? (pathExists(join(root, folder, "Resources")) ? "Resources" : computedPath);
}

function nearestProps(root: string, folder: string): string {
  const text = readCode(join(root, folder, "Directory.Build.props"));
  return text || folder === "" ? text : nearestProps(root, folderOf(folder.slice(0, -1)));
}

function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}
