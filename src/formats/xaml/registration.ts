import { hasResourceName, usualPatterns } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

export const xaml: FormatRegistration = {
  name: "xaml",
  extensions: [".xaml", ".axaml"],
  layouts: [
    {
      patterns: [".xaml", ".axaml"].flatMap((extension) => [
        ...usualPatterns([extension]),
        `**/{name}_{culture}${extension}`,
        `**/{name}-{culture}${extension}`,
      ]),
      // `Button.Be.xaml` may be a style. Without a second culture, only its name shows a file to hold texts.
      accepts: ({ template, cultures, hasSource, hasNeutral }) =>
        cultures > 0
          ? hasSource || hasNeutral || hasResourceName(template)
          : /\/?(strings|lang\w*)\.\{/i.test(template),
    },
  ],
  recognises: (text) => /<ResourceDictionary\s/.test(text) && /<(\w+:)?String\s/.test(text),
  load: async () => (await import("./xaml.ts")).xaml,
};
