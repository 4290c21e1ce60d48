import type { Framework } from "./framework.ts";
import { pathIn } from "./settingsText.ts";

/** A mod for SMAPI, the .NET loader of Stardew Valley's mods, keeps its source in `i18n/default.json`. */
export const smapi: Framework = {
  fileNames: /^manifest\.json$/,

  read({ file, folder, text }, { paths }) {
    const source = pathIn(folder, "i18n/default.json");
    if (!/"UniqueID"\s*:/i.test(text) || !paths.includes(source)) return [];
    return [{ file, paths: [pathIn(folder, "i18n/{culture}.json")], source }];
  },
};
