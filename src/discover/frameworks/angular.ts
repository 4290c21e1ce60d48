import { posix } from "node:path";
import { cultureSlot } from "../PathPattern.ts";
import type { Declaration, Framework, ProjectView } from "./framework.ts";
import { fieldsOf, parseData, pathIn, textOf, textsOf } from "./settingsText.ts";
import { templateOf } from "./templates.ts";

/** `angular.json` holds a workspace's projects. Nx keeps each in a `project.json`, with paths from the workspace's root. */
export const angular: Framework = {
  fileNames: /^(?:angular|project)\.json$/,

  read({ file, folder, text }, view) {
    if (!text.includes('"i18n"')) return [];
    const data = fieldsOf(parseData(text));
    if (file.endsWith("angular.json")) {
      const projects = Object.values(fieldsOf(data.projects)).filter((project) => fieldsOf(project).i18n);
      return projects.flatMap((project) => ofProject(file, { folder, isShared: projects.length > 1 }, project, view));
    }
    let top = folder;
    while (top !== "." && !view.paths.includes(`${top}/nx.json`)) top = posix.dirname(top);
    return ofProject(file, { folder: top, isShared: top !== folder }, data, view);
  },
};

interface Workspace {
  readonly folder: string;
  /** Other projects extract their texts here too, so a source at its root may be any one's. */
  readonly isShared: boolean;
}

function ofProject(file: string, workspace: Workspace, project: unknown, view: ProjectView): Declaration[] {
  const { i18n, architect, targets } = fieldsOf(project);
  const { sourceLocale, locales } = fieldsOf(i18n);
  const sourceCulture = textOf(sourceLocale) ?? textOf(fieldsOf(sourceLocale).code);
  // A locale may merge several files, a library's among them, and so be in several catalogs.
  const cultures = new Map<string, string[]>();
  for (const [culture, given] of Object.entries(fieldsOf(locales))) {
    const paths = textsOf(typeof given === "string" || Array.isArray(given) ? given : fieldsOf(given).translation);
    for (const path of paths.filter((each) => !each.includes("node_modules"))) {
      const template = templateOf(pathIn(workspace.folder, path), culture);
      if (template) cultures.set(template, [...(cultures.get(template) ?? []), culture]);
    }
  }
  const extraction = fieldsOf(fieldsOf(fieldsOf(architect ?? targets)["extract-i18n"]).options);
  return [...cultures].map(([template, own]) => {
    const source = sourcePlaces(template, workspace, extraction).find((path) => view.paths.includes(path));
    const isItsOwn = cultures.size === 1 || posix.basename(template).startsWith(`${posix.parse(source ?? "").name}.`);
    return {
      file,
      paths: [template],
      source: isItsOwn ? source : undefined,
      sourceCulture,
      cultures: own,
      hasAllCultures: true,
    };
  });
}

/** Where `ng extract-i18n` may have written the source. Its options are often given only on the command line. */
function sourcePlaces(
  template: string,
  { folder, isShared }: Workspace,
  options: Readonly<Record<string, unknown>>,
): string[] {
  const name = textOf(options.outFile) ?? textOf(options.sourceFile) ?? `messages${posix.extname(template)}`;
  const output = textOf(options.outputPath);
  return [
    ...(output || options.outFile ? [pathIn(pathIn(folder, output ?? "."), name)] : []),
    template.replace(`.${cultureSlot}`, ""),
    pathIn(posix.dirname(template), name),
    ...(isShared ? [] : [pathIn(folder, name), pathIn(folder, `src/${name}`)]),
  ];
}
