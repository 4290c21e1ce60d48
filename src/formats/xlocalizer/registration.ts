import type { FormatRegistration } from "../registration.ts";

export const xlocalizer: FormatRegistration = {
  name: "xlocalizer",
  extensions: [".xml"],
  layouts: [{ patterns: ["**/{name}.{culture}.xml"], needsCulture: true }],
  // The second is the schema in a file that has no entries yet.
  recognises: (text) =>
    /<root[\s>]/.test(text) && /<data\b[^<>]*>\s*<key\b|name="isActive"|<root>\s*<\/root>/.test(text),
  load: async () => (await import("./xlocalizer.ts")).xlocalizer,
};
