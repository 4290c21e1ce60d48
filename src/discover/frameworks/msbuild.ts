import { posix } from "node:path";
import { parseCulture } from "../../catalog/culture.ts";
import { neutralLanguageFinder } from "../../dotnet/neutralLanguage.ts";
import type { Framework } from "./framework.ts";
import { isUnder } from "./settingsText.ts";

export const msbuild: Framework = {
  fileNames: /\.(?:cs|vb|fs)proj$|^Directory\.Build\.(?:props|targets)$/i,

  // XliffTasks builds every culture of `Strings.resx` from `xlf/Strings.de.xlf`.
  read({ file, folder, text }, { paths }) {
    if (!text.includes("Xliff")) return [];
    const xml = text.replace(/<!--.*?-->/gs, "");
    if (!/Include="(?:Microsoft\.DotNet\.)?XliffTasks"|<UsingToolXliff>\s*true/i.test(xml)) return [];
    if (/<EnableXlfLocalization>\s*false/i.test(xml)) return [];
    const cultures = /<XlfLanguages>([^<$]*)</.exec(xml)?.[1]?.split(/[;\s]+/);
    const resources = paths.filter((path) => /\.resx$/i.test(path) && isUnder(folder, path));
    const stemOf = (path: string): string => path.slice(0, -".resx".length);
    const translated = resources.filter((path) => parseCulture(posix.extname(stemOf(path)).slice(1)));
    return resources
      .filter((path) => !translated.some((each) => each.startsWith(`${stemOf(path)}.`)))
      .map((source) => {
        const template = posix.join(posix.dirname(source), "xlf", `${posix.basename(stemOf(source))}.{culture}.xlf`);
        return { file, paths: [template], source, cultures };
      });
  },

  defaults({ root }) {
    const neutralLanguage = neutralLanguageFinder(root);
    return (template) => {
      const sourceCulture = /\.res[xw]$|(^|\/)xlf\/[^/]+\.xlf$/i.test(template) ? neutralLanguage(template) : undefined;
      return sourceCulture ? { sourceCulture } : undefined;
    };
  },
};
