import type { FormatRegistration } from "../../registration.ts";
import { strings } from "../registration.ts";

export const stringsdict: FormatRegistration = {
  name: "stringsdict",
  extensions: [".stringsdict"],
  isRecent: true,
  layouts: [
    {
      patterns: ["**/{culture}.lproj/{name}.stringsdict"],
      accepts: ({ template, hasSource }, files) => hasSource || strings.sourceOf?.(template, files) !== undefined,
    },
  ],
  sourceOf: strings.sourceOf,
  templateOf: strings.templateOf,
  load: async () => (await import("./stringsdict.ts")).stringsdict,
};
