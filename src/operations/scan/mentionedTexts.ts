import { join } from "node:path";
import { FormatError } from "../../formats/format.ts";
import { readSource } from "../../sightings/code/readSource.ts";

const commentOrString =
  /(?<!:)\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|<!--[\s\S]*?(?:-->|$)|@\*[\s\S]*?(?:\*@|$)|(["'`])((?:\\.|(?!\1)[^\\\n]){0,2000})\1/g;

/** Those of the texts that stand in quotes somewhere in the files. It parses nothing, so it serves every language. */
export function mentionedTexts(root: string, files: readonly string[], texts: ReadonlySet<string>): Set<string> {
  const found = new Set<string>();
  const search = (code: string): void => {
    for (const [, , text] of code.matchAll(commentOrString)) {
      if (text === undefined) continue;
      // `cart:title` has a namespace, and a template's `:label="$t('title')"` has quotes within quotes.
      for (const each of [text, text.slice(text.indexOf(":") + 1)]) if (texts.has(each)) found.add(each);
      if (/["'`]/.test(text)) search(text);
    }
  };
  for (const file of texts.size > 0 ? files : []) {
    try {
      search(readSource(join(root, file)));
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
    }
  }
  return found;
}
