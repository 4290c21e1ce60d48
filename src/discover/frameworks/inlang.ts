import { posix } from "node:path";
import type { Framework } from "./framework.ts";
import { fieldsOf, parseData, pathIn, textOf, textsOf } from "./settingsText.ts";

/** `project.inlang/settings.json`. Before version 2, locales were called language tags. */
export const inlang: Framework = {
  fileNames: /^settings\.json$/,

  read({ file, folder, text }) {
    if (!folder.endsWith(".inlang")) return [];
    const data = fieldsOf(parseData(text));
    const paths = Object.values(data)
      .flatMap((plugin) => textsOf(fieldsOf(plugin).pathPattern))
      .map((path) => pathIn(posix.dirname(folder), path.replace(/\{(?:locale|languageTag)\}/g, "{culture}")));
    const sourceCulture = textOf(data.baseLocale ?? data.sourceLanguageTag);
    const cultures = textsOf(data.locales ?? data.languageTags);
    return [{ file, paths, sourceCulture, cultures, hasAllCultures: cultures.length > 1 }];
  },
};
