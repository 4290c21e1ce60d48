import type { FormatRegistration } from "../registration.ts";

export const sitecore: FormatRegistration = {
  name: "sitecore",
  extensions: [".xml"],
  layouts: [
    {
      patterns: [
        "**/{culture}.xml",
        "**/{culture}/{name}-{culture}.xml",
        "**/{name}-{culture}.xml",
        "**/{name}.{culture}.xml",
      ],
      needsCulture: true,
    },
  ],
  recognises: (text) => /<sitecore\s*>/.test(text) && /<phrase\s/.test(text),
  load: async () => (await import("./sitecore.ts")).sitecore,
};
