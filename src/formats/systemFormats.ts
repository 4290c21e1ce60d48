import type { Evidence, FormatRegistration } from "./registration.ts";

const hasCulture = ({ cultures }: Evidence): boolean => cultures > 0;

/** The formats of .NET and of single localization systems. */
export const systemFormats: readonly FormatRegistration[] = [
  {
    name: "resx",
    extensions: [".resx", ".resw"],
    layouts: [
      { patterns: ["**/{name}.{culture}.resx", "**/{culture}/{name}.resw", "**/{name}.{culture}.resw"] },
      {
        patterns: ["**/{culture}/{name}.resx", "**/{culture}.resx"],
        accepts: ({ cultures, hasSource, hasNeutral }) => hasSource || hasNeutral || cultures > 1,
      },
    ],
    load: async () => (await import("./resx/resx.ts")).resx,
  },
  {
    name: "xlocalizer",
    extensions: [".xml"],
    layouts: [{ patterns: ["**/{name}.{culture}.xml"], accepts: hasCulture }],
    // The second is the schema in a file that has no entries yet.
    recognises: (text) =>
      /<root[\s>]/.test(text) && /<data\b[^>]*>\s*<key\b|name="isActive"|<root>\s*<\/root>/.test(text),
    load: async () => (await import("./xlocalizer/xlocalizer.ts")).xlocalizer,
  },
];
