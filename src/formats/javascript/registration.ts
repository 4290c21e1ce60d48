import { hasResourceName, patternsOf } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

const extensions = [".ts", ".js", ".mjs", ".cjs", ".mts", ".cts"];
const exportsObject =
  /^(?:export\s+default|export\s*=|module\.exports\s*=|(?:export\s+)?(?:const|let|var)\s+[\w$]+\s*(?::[^=;]{1,200})?=)\s*(?:[\w$.]*(?:<[^=;()]{1,200}>)?\(?\s*)\{/m;
// What a tool compiles from other catalogs would be overwritten by its next run.
const generated = /@generated|auto-?generated|do not (?:edit|modify)|^\/\*eslint-disable\*\//i;

export const javascript: FormatRegistration = {
  name: "javascript",
  extensions,
  isRecent: true,
  nestsKeys: true,
  layouts: [
    {
      patterns: patternsOf(["{culture}/{name}", "{culture}", "{name}.{culture}", "{culture}/**/{name}"], extensions),
      needsCulture: true,
      // Without a file for the source culture, these are a library's locales or a set of rules.
      accepts: ({ template, hasSource, isByCountry }) =>
        hasSource &&
        !isByCountry &&
        hasResourceName(template) &&
        !/\.(?:d|test|spec|min|config|stories)\.\w+$|(?:^|\/)(?:__\w+__|tests?|fixtures)\//.test(template),
    },
  ],
  recognises: (text) =>
    exportsObject.test(text) && /^(?:export|module\.exports)\b/m.test(text) && !generated.test(text.slice(0, 500)),
  load: async () => (await import("./javascript.ts")).javascript,
};
