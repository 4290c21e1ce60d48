import { holdsTexts, isNamedForTexts, usualPatterns } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

export const ini: FormatRegistration = {
  name: "ini",
  extensions: [".ini"],
  layouts: [
    {
      patterns: ["**/{culture}/{culture}.{name}.ini", ...usualPatterns([".ini"])],
      needsCulture: true,
      accepts: holdsTexts,
    },
    {
      patterns: ["**/{name}_{culture}.ini", "**/{name}-{culture}.ini"],
      needsCulture: true,
      accepts: (evidence) => evidence.hasSource && isNamedForTexts(evidence.template) && holdsTexts(evidence),
    },
  ],
  load: async () => (await import("./ini.ts")).ini,
};
