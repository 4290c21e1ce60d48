import { neutralLanguageFinder } from "../../dotnet/neutralLanguage.ts";
import type { Framework } from "./framework.ts";

export const msbuild: Framework = {
  sourceCultures(root) {
    const neutralLanguage = neutralLanguageFinder(root);
    return (template) => (/\.res[xw]$/i.test(template) ? neutralLanguage(template) : undefined);
  },
};
