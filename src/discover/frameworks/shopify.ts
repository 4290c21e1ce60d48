import { posix } from "node:path";
import type { Framework } from "./framework.ts";

const defaultLocale = /^([a-z]{2}(?:-[A-Z]{2})?)\.default((?:\.schema)?\.json)$/;

/** A theme or an app's extension marks its source by name: `locales/en.default.json`, `locales/en.default.schema.json`. */
export const shopify: Framework = {
  fileNames: defaultLocale,

  read({ file, folder }) {
    if (posix.basename(folder) !== "locales") return [];
    const [, sourceCulture, ending] = defaultLocale.exec(posix.basename(file)) ?? [];
    return [{ file, paths: [`${folder}/{culture}${ending}`], source: file, sourceCulture }];
  },
};
