import { parse } from "yaml";
import type { ProjectFiles } from "../../src/formats/format.ts";
import { each, notXml, type Pair, type Specimen } from "./specimen.ts";

const key = (name: string) => [`Key:${name}`];
const withoutHeading = ({ $LanguageName: _, ...texts }) => texts;
const rowsOf = (rows: Record<string, string>[]) => Object.fromEntries(rows.map((row) => [row.en, row.de ?? ""]));

const xlocalizer: Specimen = {
  layouts: {
    XLocalizer: (entries) =>
      `<?xml version="1.0" encoding="utf-8"?>\n<root>${each(entries, (name, text) => `\n  <data isActive="false">\n    <key>${name}</key>\n    <value>${text}</value>\n    <comment>Created by locsync</comment>\n  </data>`)}\n</root>`,
  },
  unwritable: notXml,
};

const volumeControl: Specimen = {
  layouts: {
    "one language": (entries) =>
      `{\n  "$LanguageName": "Deutsch (German)"${each(entries, (name, text) => `,\n  "${name}": "${text}"`)}\n}\n`,
  },
  model: (entries, layout) => layout(entries).replace("Deutsch (German)", "English"),
  readIndependently: (text) => withoutHeading(JSON.parse(text)),
};

const volumeControlYaml: Specimen = {
  layouts: {
    "one language": (entries) =>
      `$LanguageName: Deutsch (German)\n${each(entries, (name, text) => `${name}: ${text}\n`)}`,
  },
  model: volumeControl.model,
  readIndependently: (text) => withoutHeading(parse(text)),
  isOpenEnded: true,
  unwritable: /\p{Surrogate}/u,
};

const english: Specimen["model"] = (entries, layout) => layout(entries).replace(/(Culture(?::|="))de/g, "$1en");

const lexicalIni: Specimen = {
  layouts: {
    "a section": (entries) => `[Culture:de]\n${each(entries, (name, text) => `Key:${name} = ${text}\n`)}`,
    "whole keys": (entries) => each(entries, (name, text) => `Culture:de:Key:${name}=${text}\n`),
  },
  model: english,
  key,
  isOpenEnded: true,
};

const lexicalJson: Specimen = {
  layouts: {
    "an object": (entries) =>
      `{\n  "Culture:de": {\n${each(entries, (name, text) => `    "Key:${name}": "${text}"`, ",\n")}\n  }\n}\n`,
    "whole keys": (entries) => `{\n${each(entries, (name, text) => `\t"Culture:de:Key:${name}": "${text}"`, ",\n")}\n}`,
  },
  model: english,
  key,
};

const localization = (content: string) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<Localization xmlns:Culture="urn:lexical.fi:Culture" xmlns:Key="urn:lexical.fi:Key" xmlns="urn:lexical.fi">${content}\n</Localization>\n`;

const lexicalXml: Specimen = {
  layouts: {
    "an element": (entries) =>
      localization(
        `\n  <Culture:de>${each(entries, (name, text) => `\n    <Key:${name}>${text}</Key:${name}>`)}\n  </Culture:de>`,
      ),
    attributes: (entries) =>
      localization(each(entries, (name, text) => `\n\t<Key:${name} Culture="de">${text}</Key:${name}>`)),
    lines: (entries) =>
      localization(each(entries, (name, text) => `\n  <Line Culture="de" Key="${name}">${text}</Line>`)),
  },
  model: english,
  key,
  unwritable: new RegExp(`${notXml.source}|^\\s|\\s$`, "u"),
};

const bcsfe: Specimen = {
  layouts: { plain: (entries) => each(entries, (name, text) => `${name}=${text}\n`) },
  isOpenEnded: true,
  // biome-ignore lint/suspicious/noControlCharactersInRegex: Python ends lines at these
  unwritable: /^\s*$|=\s*$|\\[nt]|[\0\r\v\f\x1C-\x1E\x85\u2028\u2029\p{Surrogate}]/u,
  unwritableKey: /[=\n]/,
};

const deck: Specimen = {
  layouts: { flat: (entries) => `{\n${each(entries, (name, text) => `  "${name}": "${text}"`, ",\n")}\n}\n` },
  readIndependently: JSON.parse,
};

const names = ["one", "two", "three", "four", "five"];
const rows = (entries: Pair[], spell: (cells: Pair[]) => string, separator: string) =>
  names
    .map((name) =>
      spell([["en", name], ...entries.filter(([held]) => held === name).map(([, text]): Pair => ["de", text])]),
    )
    .join(separator);

const veydlin: Specimen = {
  layouts: {
    "a text per line": (entries) =>
      `[\n${rows(entries, (cells) => `  {\n${each(cells, (code, text) => `    "${code}": "${text}"`, ",\n")}\n  }`, ",\n")}\n]\n`,
    "a row per line": (entries) =>
      `[\n${rows(entries, (cells) => `\t{ ${each(cells, (code, text) => `"${code}": "${text}"`, ", ")} }`, ",\n")}\n]`,
  },
  readIndependently: (text) => rowsOf(JSON.parse(text)),
  hasFixedKeys: true,
  hasOwnSkeleton: true,
};

const lpack: Specimen = {
  layouts: {
    usual: (entries) => `${rows(entries, (cells) => each(cells, (code, text) => `${code}: ${text}`, "\n"), "\n\n")}\n`,
    tight: (entries) => rows(entries, (cells) => each(cells, (code, text) => `${code}:${text}`, "\n"), "\n\n\n"),
  },
  unwritable: /^[\s\x85]|[\s\x85]$|[\0\r\n\p{Surrogate}]/u,
  isOpenEnded: true,
  hasFixedKeys: true,
  hasOwnSkeleton: true,
};

const keyFile: ProjectFiles = {
  list: () => ["Base.langkey"],
  read: (path) => (path === "Base.langkey" ? names.join("\n") : undefined),
};

const translationEditor: Specimen = {
  layouts: {
    exported: (entries) =>
      `Level two\n1.0.0.0\nGerman\nlocsync\n${names.map((name) => `${new Map(entries).get(name) ?? ""}\n`).join("")}`,
  },
  context: { path: "German.lang", files: keyFile },
  unwritable: /\\n|[\0\r\p{Surrogate}]|^(<{7}|>{7})/u,
  isOpenEnded: true,
  hasFixedKeys: true,
};

export const systemSpecimens: Record<string, Specimen> = {
  xlocalizer,
  "volume-control": volumeControl,
  "volume-control-yaml": volumeControlYaml,
  "lexical-ini": lexicalIni,
  "lexical-json": lexicalJson,
  "lexical-xml": lexicalXml,
  bcsfe,
  deck,
  veydlin,
  lpack,
  "translation-editor": translationEditor,
};
