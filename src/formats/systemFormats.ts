import type { FormatRegistration } from "./registration.ts";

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
];
