import type { Extractor } from "../extractor.ts";
import type { ScriptFacts } from "../javascript/ScriptReader.ts";
import { web } from "../web/platform.ts";

export const svelte: Extractor<ScriptFacts> = {
  platform: web,
  files: /\.svelte$/i,
  extract: async (text, source, found) => (await import("./readSvelte.ts")).readSvelte(text, source, found),
};
