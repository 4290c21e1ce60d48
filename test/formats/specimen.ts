import { SaxesParser } from "saxes";
import type { Key } from "../../src/catalog/key.ts";
import type { EditContext } from "../../src/formats/format.ts";

export type Pair = [key: string, text: string];
export type Layout = (entries: Pair[]) => string;

/** What the conformance suite must know about a format. */
export interface Specimen {
  /** Ways to lay out a German file. Each spells these entries, whose keys and texts are plain words. */
  layouts: Record<string, Layout>;
  /** The English file that goes with a layout, where the two differ by more than their texts. */
  model?(entries: Pair[], layout: Layout): string;
  /** What the format needs beyond `culture: "de"` and `sourceCulture: "en"`, such as `path` and `files`. */
  context?: Partial<EditContext>;
  /** The whole key of the entry that a layout spells for this name. By default the name is its one segment. */
  key?(name: string): Key;
  /** Reads the texts by name, with a parser that shares no code with ours. Other programs read in `test/real`. */
  readIndependently?(text: string): Record<string, string>;
  /** Matches the texts that the format may refuse. It must write all others. */
  unwritable?: RegExp;
  /** Likewise for keys, where that is another set. */
  unwritableKey?: RegExp;
  /** Nothing marks the file's end, so a part of it may be a valid file. */
  isOpenEnded?: boolean;
  /** A new file starts from a header of the format's own, so it is not laid out like the model. */
  hasOwnSkeleton?: boolean;
  /** The keys are listed elsewhere, so a layout has `one` to `five` whatever its entries. */
  hasFixedKeys?: boolean;
}

export const each = (entries: Pair[], spell: (key: string, text: string) => string, separator = "") =>
  entries.map(([key, text]) => spell(key, text)).join(separator);

/** The characters that XML 1.0 cannot hold. */
export const notXml = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** Reads XML with saxes: the text of each `holder`, by the attribute of the `record` that it is, or is in. */
export function xmlTexts(xml: string, record: string, attribute: string, holder = record) {
  const texts = new Map<string, string>();
  const parser = new SaxesParser();
  let name: string | undefined;
  let text = "";
  parser.on("opentag", (tag) => {
    text = "";
    if (tag.name === record) name = String(tag.attributes[attribute]);
  });
  parser.on("text", (part) => (text += part));
  parser.on("cdata", (part) => (text += part));
  parser.on("closetag", (tag) => {
    if (tag.name === holder && name !== undefined) texts.set(name, text);
    if (tag.name === record) name = undefined;
  });
  parser.write(xml).close();
  return Object.fromEntries(texts);
}
