import { dataLayout } from "./layouts.ts";
import type { FormatRegistration } from "./registration.ts";

/** Formats that many runtimes read. */
export const commonFormats: readonly FormatRegistration[] = [
  {
    name: "json",
    extensions: [".json", ".jsonc"],
    layouts: [dataLayout([".json", ".jsonc"])],
    load: async () => (await import("./json/json.ts")).json,
  },
];
