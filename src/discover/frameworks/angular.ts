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
    if (file.endsWith("angular.json"))
      return Object.values(fieldsOf(data.projects)).flatMap((project) => ofProject(file, folder, project, view));
    let workspace = folder;
    while (workspace !== "." && !view.paths.includes(`${workspace}/nx.json`)) workspace = posix.dirname(workspace);
    return ofProject(file, workspace, data, view);
  },
};

function ofProject(file: string, workspace: string, project: unknown, view: ProjectView): Declaration[] {
  const { i18n, architect, targets } = fieldsOf(project);
  const { sourceLocale, locales } = fieldsOf(i18n);
  const sourceCulture = textOf(sourceLocale) ?? textOf(fieldsOf(sourceLocale).code);
  // A locale may merge several files, and so be in several catalogs.
  const cultures = new Map<string, string[]>();
  for (const [culture, given] of Object.entries(fieldsOf(locales))) {
    const paths = typeof given === "string" || Array.isArray(given) ? given : fieldsOf(given).translation;
    for (const template of textsOf(paths).flatMap((path) => templateOf(pathIn(workspace, path), culture) ?? []))
      cultures.set(template, [...(cultures.get(template) ?? []), culture]);
  }
  const extraction = fieldsOf(fieldsOf(fieldsOf(architect ?? targets)["extract-i18n"]).options);
  return [...cultures].map(([template, own], index) => ({
    file,
    paths: [template],
    source: index === 0 ? sourceOf(template, workspace, extraction, view) : undefined,
    sourceCulture,
    cultures: own,
    hasAllCultures: true,
  }));
}

/** The file that `ng extract-i18n` writes. Its options are often given on the command line, so several places are tried. */
function sourceOf(
  template: string,
  workspace: string,
  options: Readonly<Record<string, unknown>>,
  { paths }: ProjectView,
): string | undefined {
  const name = textOf(options.outFile) ?? textOf(options.sourceFile) ?? `messages${posix.extname(template)}`;
  const output = textOf(options.outputPath);
  const places = [
    ...(output || options.outFile ? [pathIn(pathIn(workspace, output ?? "."), name)] : []),
    template.replace(`.${cultureSlot}`, ""),
    pathIn(posix.dirname(template), name),
    pathIn(workspace, name),
  ];
  return places.find((path) => paths.includes(path));
}
