import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Language, packageOf, withoutCulture } from "../language.ts";
import { printTypeScript } from "./printTypeScript.ts";

export const typescript: Language = {
  files: /\.[cm]?ts$/i,
  applicationOf(id, { root }) {
    const folder = packageOf(root, id) ?? "";
    const sources = existsSync(join(root, folder, "src")) ? "src/" : "";
    return { folder, file: `${folder}${sources}translations.g.ts` };
  },
  /** Its i18next namespace. */
  catalogName(id) {
    const belowCulture = /\{culture\}\/(.+)\.\w+$/.exec(id)?.[1];
    const name = belowCulture ?? withoutCulture(id.slice(id.lastIndexOf("/") + 1)).replace(/\.\w+$/, "");
    return name || "translation";
  },
  print: printTypeScript,
};
