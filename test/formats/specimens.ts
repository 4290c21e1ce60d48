import { type ParseError, parse } from "jsonc-parser";
import { SaxesParser } from "saxes";

export type Pair = [key: string, text: string];

/** What the conformance suite must know about a format. A new format adds one to `specimens`. */
export interface Specimen {
  /** Ways to lay a file out. Each spells these entries, whose keys and texts are plain words. */
  layouts: Record<string, (entries: Pair[]) => string>;
  /** Reads a flat file with a parser that shares no code with ours. */
  readIndependently(text: string): Record<string, string>;
  /** Matches the strings that the format must refuse. */
  unwritable?: RegExp;
}

const each = (entries: Pair[], spell: (key: string, text: string) => string, separator = "") =>
  entries.map(([key, text]) => spell(key, text)).join(separator);

const resx: Specimen = {
  layouts: {
    "Visual Studio": (entries) =>
      `<?xml version="1.0" encoding="utf-8"?>\n<root>\n  <!-- <data name="x"><value>y</value></data> -->\n  <resheader name="version">\n    <value>2.0</value>\n  </resheader>${each(entries, (key, text) => `\n  <data name="${key}" xml:space="preserve">\n    <value>${text}</value>\n  </data>`)}\n</root>`,
    "an entry per line": (entries) =>
      `<root>${each(entries, (key, text) => `\n\t<data name='${key}'><value>${text}</value></data>`)}\n</root>\n`,
    minified: (entries) =>
      `<root>${each(entries, (key, text) => `<data name="${key}"><value>${text}</value></data>`)}</root>`,
  },
  readIndependently(xml) {
    const texts = new Map<string, string>();
    const parser = new SaxesParser();
    let name = "";
    let text = "";
    let inData = false;
    parser.on("opentag", (tag) => {
      text = "";
      if (tag.name !== "data") return;
      name = String(tag.attributes.name);
      inData = true;
    });
    parser.on("text", (part) => (text += part));
    parser.on("cdata", (part) => (text += part));
    parser.on("closetag", (tag) => {
      if (tag.name === "value" && inData) texts.set(name, text);
      if (tag.name === "data") inData = false;
    });
    parser.write(xml).close();
    return Object.fromEntries(texts);
  },
  unwritable: /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u,
};

const json: Specimen = {
  layouts: {
    "two spaces": (entries) => `{\n${each(entries, (key, text) => `  "${key}": "${text}"`, ",\n")}\n}\n`,
    "tabs and no final line end": (entries) => `{\n${each(entries, (key, text) => `\t"${key}" : "${text}"`, ",\n")}\n}`,
    "trailing commas": (entries) => `{\n${each(entries, (key, text) => `    "${key}": "${text}",\n`)}}\n`,
    "one line": (entries) => `{ ${each(entries, (key, text) => `"${key}": "${text}"`, ", ")} }\n`,
    minified: (entries) => `{${each(entries, (key, text) => `"${key}":"${text}"`, ",")}}`,
  },
  readIndependently(text) {
    const errors: ParseError[] = [];
    parse(text, errors, { allowTrailingComma: true });
    if (errors.length > 0) throw new Error(`Not JSON: ${text}`);
    // jsonc-parser loses a key named __proto__.
    return JSON.parse(text.replace(/,(\s*\}\s*)$/, "$1"));
  },
};

export const specimens: Record<string, Specimen> = { resx, json };
