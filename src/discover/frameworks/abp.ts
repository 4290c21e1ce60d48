import type { Framework } from "./framework.ts";
import { pathIn, withoutComments } from "./settingsText.ts";

/** A module registers each resource with its default culture and folder, and lists the application's languages. */
export const abp: Framework = {
  fileNames: /Module\.cs$/,

  read({ file, folder, text }) {
    if (!text.includes("AbpLocalizationOptions")) return [];
    const code = withoutComments(text);
    const resources = code.split(";").flatMap((statement) => {
      const defaultCulture = /\.Add<[\w.]+>\(\s*"([\w-]+)"/.exec(statement)?.[1];
      const folders = [...statement.matchAll(/\.AddVirtualJson\(\s*"([^"]+)"/g)];
      const paths = folders.map(([, path]) => pathIn(folder, `${path}/{culture}.json`));
      return paths.length > 0 ? [{ file, paths, defaultCulture }] : [];
    });
    // The second argument, where there is one, is the culture of the texts.
    const languages = code.matchAll(/new LanguageInfo\(\s*"([\w-]+)"(?:\s*,\s*"([a-z]{2,3}(?:-\w+)*)")?/g);
    const cultures = [...languages].map(([, culture = "", uiCulture]) => uiCulture ?? culture);
    const covers = (template: string): boolean => /(^|\/)Localization\/(.+\/)?\{culture\}\.json$/.test(template);
    return cultures.length > 0 ? [...resources, { file, cultures, covers }] : resources;
  },
};
