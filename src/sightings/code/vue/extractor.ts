import type { Extractor } from "../extractor.ts";
import type { ScriptFacts } from "../javascript/ScriptReader.ts";
import { web } from "../web/platform.ts";

export const vue: Extractor<ScriptFacts> = {
  platform: web,
  files: /\.vue$/i,
  extract: async (text, source, found) => (await import("./readVue.ts")).readVue(text, source, found),
};
