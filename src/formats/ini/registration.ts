import { holdsTexts, usualPatterns } from "../kit/layouts.ts";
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
  ],
  load: async () => (await import("./ini.ts")).ini,
};
