import type { Framework } from "./framework.ts";
import { listProperty, pathIn, stringProperties, withoutComments } from "./settingsText.ts";

export const lingui: Framework = {
  fileNames: /^lingui\.config\.(?:[cm]?[jt]s|json)$/,
  hiddenFiles: [".linguirc", ".linguirc.json"],

  read({ file, folder, text }) {
    const code = withoutComments(text);
    const extension = /format-json|format["']?\s*:\s*["'](?:minimal|lingui)/.test(code) ? ".json" : ".po";
    const paths = stringProperties(code, "path")
      .filter((path) => path.includes("{locale}"))
      .map((path) => pathIn(folder, path.replace("<rootDir>", ".").replaceAll("{locale}", "{culture}") + extension));
    // Lingui makes the pseudo locale's texts itself.
    const [pseudo] = stringProperties(code, "pseudoLocale");
    const cultures = listProperty(code, "locales")?.filter((culture) => culture !== pseudo);
    const [sourceCulture] = stringProperties(code, "sourceLocale");
    return [{ file, paths, sourceCulture, cultures, hasAllCultures: (cultures?.length ?? 0) > 1 }];
  },
};
