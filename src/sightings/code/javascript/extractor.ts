import type { Extractor } from "../extractor.ts";
import { isGenerated } from "../generatedMark.ts";
import { web } from "../web/platform.ts";
import type { ScriptFacts } from "./ScriptReader.ts";

// No person writes such a line, and a minifier calls many a function `t`.
const minified = /^(?=.{5000})(?:[^;\n]*;){50}/m;
// Most scripts have none of these, and need not be parsed.
const mayLookUp = /(?<![\w'’\\])t\b|Trans|ormat(ted)?Message|defineMessage|getFixedT|\binit\s*[(<]/;

export const javascript: Extractor<ScriptFacts> = {
  language: "JavaScript",
  platform: web,
  files: /(?<![.-](d|min|bundle))\.([cm]?[jt]s|[jt]sx)$/i,
  async extract(text, { file, workspace }) {
    const { functions = [] } = workspace.settings;
    const isWanted = mayLookUp.test(text) || functions.some((name) => text.includes(name.replace(/.*\./, "")));
    if (!isWanted || minified.test(text) || isGenerated(text)) return undefined;
    return (await import("./readScript.ts")).readScript(text, file, functions);
  },
};
