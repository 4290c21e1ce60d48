import { hasResourceName, patternsOf } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

const names = ["{name}-{culture}", "{name}.{culture}", "{culture}", "{name}_{culture}", "{culture}/{name}"];
// ASP.NET Boilerplate, nopCommerce and its forks, and Umbraco.
const knownRoots =
  /<localizationDictionary[\s>]|<Language\s[\s\S]*?<(?:Locale)?Resource\s|<language\s[\s\S]*?<key\s+alias=/;
const otherRoots =
  /^(?:\s*<[?!][^<>]*>)*\s*<(?:locali[sz]ations?|translations?|locale|language|strings|texts|messages|dictionary)[\s>]/i;
const namedText = /<(?:text|string|message|translation|entry|item|resource|phrase)\s+(?:name|key|id)\s*=/i;

export const keyValueXml: FormatRegistration = {
  name: "key-value-xml",
  extensions: [".xml"],
  isRecent: true,
  layouts: [
    {
      patterns: patternsOf(names, [".xml"]),
      needsCulture: true,
      accepts: ({ template, hasSource, hasNeutral }) => (hasSource || hasNeutral) && hasResourceName(template),
    },
    {
      // A source that has no translation yet.
      patterns: ["**/Localization/**/{name}-{culture}.xml"],
      accepts: ({ template, hasNeutral }, files) =>
        hasNeutral && /<localizationDictionary[\s>]/.test(files.read(template.replace("-{culture}", "")) ?? ""),
    },
    {
      patterns: ["**/App_Data/**/default*.{culture}.xml"],
      accepts: ({ hasNeutral }) => hasNeutral,
      doubt: "The shop reads a language pack only once it is imported in its administration.",
    },
  ],
  recognises(text) {
    const opening = text.slice(0, 4000).replace(/<!--[\s\S]*?-->/g, "");
    return knownRoots.test(opening) || (otherRoots.test(opening) && namedText.test(opening));
  },
  load: async () => (await import("./keyValueXml.ts")).keyValueXml,
};
