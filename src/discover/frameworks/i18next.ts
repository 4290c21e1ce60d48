import { posix } from "node:path";
import type { Framework } from "./framework.ts";
import { isUnder, listProperty, pathIn, stringProperties, withoutComments } from "./settingsText.ts";

/** The settings of i18next's extractors and of next-i18next, and the module that calls `init`. */
export const i18next: Framework = {
  fileNames: /^(?:(?:next-)?i18next(?:-parser|-scanner)?\.config|i18n|i18next)\.[cm]?[jt]sx?$/,

  read({ file, folder, text }, project) {
    const code = withoutComments(text);
    const first = (...names: string[]): string | undefined => names.flatMap((name) => stringProperties(code, name))[0];
    if (!/\.config\.\w+$/.test(file)) {
      if (!code.includes("i18next")) return [];
      let top = folder;
      while (top !== "." && !project.paths.includes(`${top}/package.json`)) top = posix.dirname(top);
      const defaultCulture = first("fallbackLng") ?? listProperty(code, "fallbackLng")?.[0];
      const covers = (template: string): boolean => isUnder(top, template) && template.endsWith(".json");
      return [{ file, covers, defaultCulture, cultures: listProperty(code, "supportedLngs") }];
    }
    const isNext = posix.basename(file).startsWith("next-");
    const output = isNext
      ? `${first("localePath") ?? "public/locales"}/{{lng}}/{{ns}}.json`
      : first("savePath", "output");
    const path = output
      ?.replace(/\$LOCALE|\{\{(?:lng|language)\}\}/g, "{culture}")
      .replace(/\$NAMESPACE|\{\{(?:ns|namespace)\}\}/g, "{name}");
    if (!path?.includes("{culture}")) return [];
    // An extractor is often told only of the source culture, so its list is not the whole.
    const cultures = listProperty(code, "locales") ?? listProperty(code, "lngs");
    const sourceCulture = first("primaryLanguage");
    const defaultCulture = first("defaultLocale", "defaultLng") ?? cultures?.find((each) => /^en\b/.test(each));
    return [{ file, paths: [pathIn(folder, path)], sourceCulture, defaultCulture, cultures }];
  },
};
