import { posix } from "node:path";
import type { Framework } from "./framework.ts";
import { isUnder, readLeniently } from "./settingsText.ts";

/** A module's `res` folder may say which language `values` is in, and which locales the application offers. */
export const android: Framework = {
  fileNames: /^AndroidManifest\.xml$/,

  read({ folder, text }, { files }) {
    const res = posix.join(folder, "res");
    const covers = (template: string): boolean => isUnder(res, template);
    const find = (name: string, pattern: RegExp): { file: string; found: string[] } => {
      const file = posix.join(res, name);
      const content = readLeniently(files, file).replace(/<!--.*?-->/gs, "");
      return { file, found: [...content.matchAll(pattern)].map((match) => match[1] ?? "") };
    };
    const sources = [
      find("resources.properties", /^\s*unqualifiedResLocale\s*=\s*([\w-]+)/gm),
      find("values/strings.xml", /<resources\s[^<>]*?\btools:locale="([\w-]+)"/g),
    ];
    const config = /android:localeConfig="@(xml\/\w+)"/.exec(text)?.[1] ?? "xml/locales_config";
    const offered = find(`${config}.xml`, /<locale\s+android:name="([\w-]+)"/g);
    return [
      ...sources.flatMap(({ file, found: [sourceCulture] }) =>
        sourceCulture ? [{ file, covers, sourceCulture }] : [],
      ),
      ...(offered.found.length > 0 ? [{ file: offered.file, covers, cultures: offered.found }] : []),
    ];
  },
};
