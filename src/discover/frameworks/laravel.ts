import { posix } from "node:path";
import type { Framework } from "./framework.ts";
import { pathIn, withoutComments } from "./settingsText.ts";

export const laravel: Framework = {
  fileNames: /^app\.php$/,

  read({ file, folder, text }) {
    if (posix.basename(folder) !== "config") return [];
    // `'fallback_locale' => 'en'`, or `env('APP_FALLBACK_LOCALE', 'en')`
    const fallback = /["']fallback_locale["']\s*=>\s*(?:env\([^,)]*,\s*)?["']([\w-]+)["']/.exec(withoutComments(text));
    if (!fallback) return [];
    const paths = ["../lang", "../resources/lang"].flatMap((base) =>
      ["{culture}.json", "{culture}/**/{name}.php"].map((name) => pathIn(folder, `${base}/${name}`)),
    );
    return [{ file, paths, defaultCulture: fallback[1] }];
  },

  defaults:
    ({ nearest }) =>
    (template) =>
      /(^|\/)lang\/\{culture\}/.test(template) &&
      /"(?:laravel\/framework|illuminate\/)/.test(nearest("composer.json", template))
        ? { syntax: "laravel" }
        : undefined,
};
