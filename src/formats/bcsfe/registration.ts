import type { FormatRegistration } from "../registration.ts";
import { isInLocale } from "./localeFolders.ts";

export const bcsfe: FormatRegistration = {
  name: "bcsfe",
  extensions: [".properties", ".json"],
  layouts: [{ patterns: ["**/{culture}/**/{name}.properties"], needsCulture: true }],
  recognises: isInLocale,
  load: async () => (await import("./bcsfe.ts")).bcsfe,
};
