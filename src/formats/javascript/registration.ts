import { hasResourceName, patternsOf } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

const extensions = [".ts", ".js", ".mjs", ".cjs", ".mts", ".cts"];
// An object, perhaps behind a cast or inside a call.
const object = String.raw`\s*[\w$.]*(?:<[^=;()]{1,200}>)?\(?\s*\{`;
const defaultExport = String.raw`^(?:export\s+default|export\s*=|module\.exports\s*=)`;
const variable = new RegExp(String.raw`^(export\s+)?(?:const|let|var)\s+(\w+)\s*(?::[^=;]{1,200})?=${object}`, "gm");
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
  recognises: (text) => !generated.test(text.slice(0, 500)) && exportsOneObject(text),
  load: async () => (await import("./javascript.ts")).javascript,
};

/** A guess that needs no parser. A component or a set of functions is better named as unsupported than as broken. */
function exportsOneObject(code: string): boolean {
  if (new RegExp(defaultExport + object, "m").test(code)) return true;
  const objects = [...code.matchAll(variable)].slice(0, 20);
  const isDefault = (name = ""): boolean =>
    new RegExp(String.raw`${defaultExport}\s*(?:[\w.]+\()?${name}\b|^export\s*\{[^}]{0,200}\b${name}\b`, "m").test(
      code,
    );
  return objects.some(([, , name]) => isDefault(name)) || objects.filter(([, exported]) => exported).length === 1;
}
