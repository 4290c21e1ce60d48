import { holdsTexts, isNamedForTexts, usualPatterns } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

// Hugo keeps `menus.de.toml` and `params.de.toml` among its settings. `goi18n merge` writes `translate.de.toml` for a
// translator, and deletes it afterwards.
const otherFiles =
  /(?:^|\/)config\/(?:_default|production|development)\/|(?:^|\/)(?:translate|hugo|menus?|params|languages)\.\{culture\}\.toml$/i;

export const toml: FormatRegistration = {
  name: "toml",
  extensions: [".toml"],
  isRecent: true,
  layouts: [
    {
      patterns: usualPatterns([".toml"]),
      needsCulture: true,
      accepts: (evidence) =>
        !otherFiles.test(evidence.template) &&
        (/(?:^|\/)active\.\{culture\}\.toml$/.test(evidence.template) ||
          (holdsTexts(evidence) && isNamedForTexts(evidence.template))),
    },
  ],
  load: async () => (await import("./toml.ts")).toml,
};
