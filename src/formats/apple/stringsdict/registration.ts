import type { FormatRegistration } from "../../registration.ts";
import { strings } from "../registration.ts";

export const stringsdict: FormatRegistration = {
  name: "stringsdict",
  extensions: [".stringsdict"],
  isRecent: true,
  layouts: [
    {
      patterns: ["**/{culture}.lproj/{name}.stringsdict"],
      accepts: ({ hasSource }) => hasSource,
    },
  ],
  sourceOf: strings.sourceOf,
  templateOf: strings.templateOf,
  load: async () => (await import("./stringsdict.ts")).stringsdict,
};
