import { patternsOf } from "../kit/layouts.ts";
import type { FormatRegistration, Layout } from "../registration.ts";

function lexical(extension: string, opening: RegExp, load: FormatRegistration["load"]): FormatRegistration {
  const layouts: Layout[] = [
    {
      patterns: patternsOf(["{name}-{culture}", "{name}.{culture}", "{culture}", "{culture}/{name}"], [extension]),
      needsCulture: true,
    },
    { patterns: patternsOf(["{name}"], [extension]), opening },
  ];
  return {
    name: `lexical-${extension.slice(1)}`,
    extensions: [extension],
    layouts,
    recognises: (text) => opening.test(text.slice(0, 4096)),
    keyPrefix: "Key:",
    load,
  };
}

export const lexicalIni: FormatRegistration = lexical(
  ".ini",
  /^(?:\[(?:Culture|PluralRules):|(?:[A-Z]\w*:[^:\s=]*:)*Key:[^\s=]+[ \t]*=)/m,
  async () => (await import("./inIni.ts")).lexicalIni,
);

export const lexicalJson: FormatRegistration = lexical(
  ".json",
  /"(?:[A-Z]\w*:[^":]*:)*Key:[^"\s][^"]*"\s*:/,
  async () => (await import("./inJson.ts")).lexicalJson,
);

export const lexicalXml: FormatRegistration = lexical(
  ".xml",
  /<Localization\s[^<>]*["']urn:lexical\.fi["':]/,
  async () => (await import("./inXml.ts")).lexicalXml,
);
