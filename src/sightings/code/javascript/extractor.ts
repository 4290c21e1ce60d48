import type { Extractor } from "../extractor.ts";
import { isGenerated } from "../generatedMark.ts";
import { listedFunctions } from "../listedFunctions.ts";
import { web } from "../web/platform.ts";
import { mayLookUp } from "./mayLookUp.ts";
import type { ScriptFacts } from "./ScriptReader.ts";

// No person writes such a line, and a minifier calls many a function `t`.
const minified = /^(?=.{5000})(?:[^;\n]*;){50}/m;
// A chunk that webpack wrote may be too short to tell by its lines.
const bundled = /\.webpackChunk\w{0,100}\s?=/;
// Qt names its translations `.ts`.
const xml = /^\s*<(\?xml|!DOCTYPE|TS\b)/;

/** JavaScript, TypeScript and JSX, with the templates that Angular components hold. */
export const javascript: Extractor<ScriptFacts> = {
  platform: web,
  files: /(?<![.-](min|bundle))\.[cm]?js$|(?<!\.d)\.[cm]?ts$|\.[jt]sx$/i,
  async extract(text, source, found) {
    const functions = listedFunctions(source.workspace.settings);
    if (isGenerated(text)) found.generated.add(source.file);
    if (isGenerated(text) || xml.test(text) || !mayLookUp(text, functions)) return undefined;
    if (minified.test(text) || bundled.test(text)) return undefined;
    const facts = (await import("./readScript.ts")).readScript(text, source.file, functions);
    for (const { line, markup } of facts.templates) {
      const { readAngular } = await import("../html/readAngular.ts");
      facts.lookups.push(...readAngular("\n".repeat(line - 1) + markup, source, found).lookups);
    }
    return facts;
  },
};
