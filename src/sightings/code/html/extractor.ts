import type { Extractor } from "../extractor.ts";
import type { ScriptFacts } from "../javascript/ScriptReader.ts";
import { isAngular } from "../web/packages.ts";
import { web } from "../web/platform.ts";
import type { Source } from "../workspace.ts";

const templateSigns = /\{[{%]|<%|\sth:|\s(data-)?(i18n|l10n|translate)[\w-]*=|__MSG_|(?<![\w'’])\$?t\(/;

/** Angular's templates. HTML for any other engine is named as not scanned. */
export const html: Extractor<ScriptFacts> = {
  platform: web,
  files: /\.html?$/i,
  stamp: async (source) => String(isAngularTemplate(source)),
  async extract(text, source, found) {
    if (isAngularTemplate(source)) return (await import("./readAngular.ts")).readAngular(text, source, found);
    if (templateSigns.test(text)) found.unscanned.set(source.file, "HTML template");
    return undefined;
  },
};

function isAngularTemplate({ file, workspace }: Source): boolean {
  return /\.component\.html$/i.test(file) || isAngular(workspace, file);
}
