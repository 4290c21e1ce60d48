import { patternsOf } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

export const fluent: FormatRegistration = {
  name: "fluent",
  extensions: [".ftl"],
  isRecent: true,
  layouts: [
    {
      patterns: patternsOf(["{culture}/{name}", "{culture}", "{name}.{culture}", "{culture}/**/{name}"], [".ftl"]),
      needsCulture: true,
      accepts: ({ cultures, isByCountry }) => cultures > 0 && !isByCountry,
    },
  ],
  // FreeMarker's templates have the same extension.
  recognises: (text) => !/^\s*(?:<|\[#|\$\{)|<\/?#[a-z-]/.test(text) && /^(?:-?[A-Za-z][\w-]* *=|#+ )/m.test(text),
  load: async () => (await import("./fluent.ts")).fluent,
};
