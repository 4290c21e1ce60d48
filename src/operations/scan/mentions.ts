import { join } from "node:path";
import { FormatError } from "../../formats/format.ts";
import { lineCounter } from "../../formats/kit/lines.ts";
import type { CodeScan } from "../../sightings/code/codeScan.ts";
import type { Catalogs } from "../../sightings/code/platform.ts";
import { readSource } from "../../sightings/code/readSource.ts";

const commentOrString =
  /(?<!:)\/\/.*|(?<![\w/*.])\/\*[\s\S]*?(?:\*\/|$)|<!--[\s\S]*?(?:-->|$)|@\*[\s\S]*?(?:\*@|$)|(["'`])((?:\\.|(?!\1)[^\\\n]){0,2000})\1/g;

/** A place where a text stands in quotes. */
export interface Mention {
  readonly file: string;
  readonly line: number;
}

/** For each of the texts that stands in quotes, the first place in each file. It parses nothing, so it serves every language. */
export function mentionsOf(root: string, files: readonly string[], texts: ReadonlySet<string>): Map<string, Mention[]> {
  const mentions = new Map<string, Mention[]>();
  for (const { file, code } of sourcesOf(root, texts.size > 0 ? files : [])) {
    let lineOf: ((offset: number) => number) | undefined;
    const search = (part: string, offset: number): void => {
      for (const { 2: text, index } of part.matchAll(commentOrString)) {
        if (text === undefined) continue;
        // `cart:title` has a namespace, and markup such as `{Binding Texts.Title}` has names without quotes.
        const names = [text, text.slice(text.indexOf(":") + 1), text.replace(/^\w*::/, "")];
        if (/^[#$]?\{/.test(text)) names.push(...text.split(/[\s,={}()#$]/), ...text.split(/[\s,={}.]/));
        for (const name of names.filter((each) => texts.has(each))) {
          const known = mentions.get(name) ?? [];
          lineOf ??= lineCounter(code);
          if (known.at(-1)?.file !== file) mentions.set(name, [...known, { file, line: lineOf(offset + index) }]);
        }
        // A template's `:label="$t('title')"` has quotes within quotes.
        if (/["'`]/.test(text)) search(text, offset + index);
      }
    };
    search(code, 0);
  }
  return mentions;
}

/** The files without the catalogs, which can be source code too, and without what a tool made of them. */
export function ownFiles(files: readonly string[], { generated }: CodeScan, catalogs: Catalogs): string[] {
  const others = new Set([...generated, ...catalogs.files.map(({ path }) => path)]);
  return [...new Set(files)].filter((file) => !others.has(file));
}

/** The text of each file that can be read. The scan has reported the others. */
export function* sourcesOf(root: string, files: readonly string[]): Generator<{ file: string; code: string }> {
  for (const file of files) {
    try {
      yield { file, code: readSource(join(root, file)) };
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
    }
  }
}
