import { patternsOf } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

const patterns = patternsOf(["{culture}/{name}", "{culture}", "{name}.{culture}", "{culture}/**/{name}"], [".ftl"]);

export const fluent: FormatRegistration = {
  name: "fluent",
  extensions: [".ftl"],
  isRecent: true,
  layouts: [
    { patterns, needsCulture: true, accepts: ({ hasSource, hasNeutral }) => hasSource || hasNeutral },
    {
      patterns,
      needsCulture: true,
      accepts: ({ isByCountry }) => !isByCountry,
      doubt: 'None of these files is named for the source culture, which "sourceCulture" sets.',
    },
  ],
  // FreeMarker's templates have the same extension.
  recognises: (text) => !/^\s*(?:<|\[#|\$\{)|<\/?#[a-z-]/.test(text) && /^(?:-?[A-Za-z][\w-]* *=|#+ )/m.test(text),
  load: async () => (await import("./fluent.ts")).fluent,
};
