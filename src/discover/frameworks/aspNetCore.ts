import { posix } from "node:path";
import type { XLocalizerSetup } from "../../dotnet/readAspNet.ts";
import type { Declaration, Framework, ProjectView } from "./framework.ts";
import { isUnder, pathIn } from "./settingsText.ts";

const isResx = (template: string): boolean => /\.resx$/i.test(template);

export const aspNetCore: Framework = {
  fileNames: /^(?:Program|Startup)\.cs$/i,

  async read({ file, folder, text }, project) {
    if (!/Supported(?:UI)?Cultures|UseRequestLocalization|AddX(?:Db)?Localizer/.test(text)) return [];
    const { readAspNet } = await import("../../dotnet/readAspNet.ts");
    const setup = readAspNet(folder, project.files, project.problems);
    if (!setup) return [];
    const { cultures, defaultCulture, resourcesPath, xlocalizer } = setup;
    const covers = (template: string): boolean => isUnder(folder, template) || isResx(template);
    if (xlocalizer) return [{ file, cultures, covers }, ...ofXLocalizer(file, cultures, xlocalizer, project)];
    const path = pathIn(folder, posix.join(resourcesPath ?? "", "**/{name}.{culture}.resx"));
    const awaited = resourcesPath !== undefined && cultures.length > 0 ? { path } : undefined;
    return [{ file, cultures, defaultCulture, covers, awaited, fulfils: isResx }];
  },
};

/** XLocalizer makes its files as the application runs. */
function ofXLocalizer(
  file: string,
  cultures: readonly string[],
  { folder, name, store, sourceCulture }: XLocalizerSetup,
  { problems }: ProjectView,
): Declaration[] {
  if (store === "database") {
    const message =
      'XLocalizer keeps its texts in a database. Add { "store": "xlocalizer", "url": "${DATABASE_URL}" } to "resources".';
    problems.push({ severity: "warning", code: "no-files", message });
    return [];
  }
  const path = `${folder}/${name}.{culture}.${store}`;
  const awaited = store === "xml" ? { path, format: "xlocalizer" } : { path, keyIsText: true };
  const covers = (template: string): boolean => isUnder(folder.toLowerCase(), template.toLowerCase());
  return [{ file, cultures, sourceCulture, covers, awaited, fulfils: covers }];
}
