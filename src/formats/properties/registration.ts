import { unicodeEscape } from "../../wording/unicodeEscape.ts";
import { isMostlyUtf8 } from "../kit/codePages.ts";
import { holdsTexts, isConfiguration, isNamedForTexts, usualPatterns } from "../kit/layouts.ts";
import type { CodePage, FormatRegistration } from "../registration.ts";

// Java reads a file that is not UTF-8 as Latin-1.
const latin1: CodePage = {
  name: "ISO-8859-1",
  spell: (character) =>
    character
      .split("")
      .map((unit) => unicodeEscape(unit))
      .join(""),
};

export const properties: FormatRegistration = {
  name: "properties",
  extensions: [".properties"],
  layouts: [
    {
      patterns: ["**/{name}_{culture}.properties"],
      accepts: ({ template, cultures, hasSource, hasNeutral }) =>
        !isConfiguration(template) &&
        // Alone, these hold Android's default locale, or a list of languages.
        (cultures > 0 || !/(^|\/)(resources|locales?|languages?)_[^_/]*$/i.test(template)) &&
        (isNamedForTexts(template) || (cultures + Number(hasNeutral) > 1 && (hasSource || hasNeutral))),
    },
    { patterns: usualPatterns([".properties"]), needsCulture: true, accepts: holdsTexts },
  ],
  codePage: (bytes) => (isMostlyUtf8(bytes) ? undefined : latin1),
  neutralLacks: /[._-]\{culture\}(?=\.properties$)/i,
  usesUnderscore: true,
  load: async () => (await import("./properties.ts")).properties,
};
