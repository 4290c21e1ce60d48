import { hasResourceName, patternsOf } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

export const php: FormatRegistration = {
  name: "php",
  extensions: [".php"],
  isRecent: true,
  usesUnderscore: true,
  nestsKeys: true,
  layouts: [
    {
      patterns: patternsOf(["{culture}/{name}", "{culture}", "{name}.{culture}", "{culture}/**/{name}"], [".php"]),
      needsCulture: true,
      // Pages are kept in a folder for each culture too.
      accepts: ({ template, cultures, isByCountry }) =>
        cultures > 0 && !isByCountry && hasResourceName(template) && !/\.blade\.php$|(^|\/)views\//i.test(template),
    },
  ],
  // Neither a class, nor CodeIgniter's `$lang['key'] = 'Text';`.
  recognises: (text) =>
    /(?:^[ \t]*|<\?php |\*\/ )return\s*(?:\[|array\s*\(|\$\w+\s*;)/im.test(text) &&
    /(?:return|^\$\w+\s*=)\s*(?:\[|array\s*\()/im.test(text) &&
    !/^(?:\$\w+\[[^\n]{0,200}\]\s*=|(?:final |abstract )?(?:class|function) \w+)/m.test(text),
  load: async () => (await import("./php.ts")).php,
};
