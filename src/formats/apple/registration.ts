import type { FormatRegistration } from "../registration.ts";

export const strings: FormatRegistration = {
  name: "strings",
  extensions: [".strings"],
  layouts: [
    {
      patterns: ["**/{culture}.lproj/{name}.strings"],
      // A storyboard's source texts are in the storyboard.
      accepts: ({ template, hasSource }) => hasSource || /\/Localizable\.strings$/i.test(template),
    },
  ],
  sourceOf(template, files) {
    const base = template.replace("{culture}.lproj/", "Base.lproj/");
    return base !== template && files.read(base) !== undefined ? base : undefined;
  },
  templateOf: (path) =>
    /(^|\/)Base\.lproj\/[^/]+$/.test(path) ? path.replace(/Base(?=\.lproj\/[^/]+$)/, "{culture}") : undefined,
  load: async () => (await import("./strings.ts")).strings,
};

export const xcstrings: FormatRegistration = {
  name: "xcstrings",
  extensions: [".xcstrings"],
  layouts: [{ patterns: ["**/{name}.xcstrings"] }],
  load: async () => (await import("./xcstrings.ts")).xcstrings,
};
