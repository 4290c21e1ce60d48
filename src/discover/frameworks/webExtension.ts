import type { Framework } from "./framework.ts";
import { pathIn, stringProperties } from "./settingsText.ts";

export const webExtension: Framework = {
  fileNames: /^manifest\.json$/,

  read({ file, folder, text }) {
    const [sourceCulture] = stringProperties(text, "default_locale");
    return sourceCulture ? [{ file, paths: [pathIn(folder, "_locales/{culture}/messages.json")], sourceCulture }] : [];
  },
};
