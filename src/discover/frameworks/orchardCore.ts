import type { Framework } from "./framework.ts";
import { pathIn, withoutComments } from "./settingsText.ts";

export const orchardCore: Framework = {
  fileNames: /^(?:Program|Startup)\.cs$/i,

  read({ file, folder, text }) {
    if (!/AddPortableObjectLocalization|AddOrchardC/.test(text)) return [];
    const call = /(?:AddPortableObjectLocalization|AddOrchardCms|AddOrchardCore)\([^;]*/.exec(
      withoutComments(text),
    )?.[0];
    if (!call) return [];
    const base = pathIn(folder, /ResourcesPath\s*=\s*@?"([^"]*)"/.exec(call)?.[1] ?? "Localization");
    return [{ file, paths: [pathIn(base, "{culture}.po"), pathIn(base, "{culture}/{name}.po")] }];
  },
};
