import { FluentBundle, FluentResource } from "@fluent/bundle";
import { load } from "js-yaml";
import { type ParseError, parse } from "jsonc-parser";
import { parse as parseToml } from "smol-toml";
import { codeSpecimens } from "./codeSpecimens.ts";
import { each, notXml, type Pair, type Specimen, xmlTexts } from "./specimen.ts";
import { systemSpecimens } from "./systemSpecimens.ts";

const resx: Specimen = {
  layouts: {
    "Visual Studio": (entries) =>
      `<?xml version="1.0" encoding="utf-8"?>\n<root>\n  <!-- <data name="x"><value>y</value></data> -->\n  <resheader name="version">\n    <value>2.0</value>\n  </resheader>${each(entries, (key, text) => `\n  <data name="${key}" xml:space="preserve">\n    <value>${text}</value>\n  </data>`)}\n</root>`,
    "an entry per line": (entries) =>
      `<root>${each(entries, (key, text) => `\n\t<data name='${key}'><value>${text}</value></data>`)}\n</root>\n`,
    minified: (entries) =>
      `<root>${each(entries, (key, text) => `<data name="${key}"><value>${text}</value></data>`)}</root>`,
  },
  readIndependently: (xml) => xmlTexts(xml, "data", "name", "value"),
  unwritable: notXml,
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

const yaml: Specimen = {
  layouts: {
    Rails: (entries) => `---\nde:\n${each(entries, (key, text) => `  ${key}: ${text}\n`)}`,
    "flat, in double quotes": (entries) => each(entries, (key, text) => `${key}: "${text}"\n`),
    "single quotes and no final line end": (entries) =>
      `de:\n${each(entries, (key, text) => `    ${key}: '${text}'`, "\n")}`,
  },
  model: (entries, layout) => layout(entries).replace(/^de:/m, "en:"),
  readIndependently(text) {
    const texts = (load(text) ?? {}) as Record<string, Record<string, string>>;
    return "de" in texts ? (texts.de ?? {}) : (texts as never);
  },
  isOpenEnded: true,
};

const poHeader = 'msgid ""\nmsgstr ""\n"Language: de\\n"\n"Content-Type: text/plain; charset=UTF-8\\n"\n';
const po: Specimen = {
  layouts: {
    gettext: (entries) => poHeader + each(entries, (key, text) => `\nmsgid "${key}"\nmsgstr "${text}"\n`),
    "no header": (entries) => `${each(entries, (key, text) => `msgid "${key}"\nmsgstr "${text}"`, "\n\n")}\n`,
  },
  // biome-ignore lint/suspicious/noControlCharactersInRegex: gettext uses these as separators
  unwritable: /[\0\x04\p{Surrogate}]/u,
  isOpenEnded: true,
  hasOwnSkeleton: true,
};

const xliff: Specimen = {
  layouts: {
    "version 1.2": (entries) =>
      `<?xml version="1.0" encoding="UTF-8"?>\n<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">\n  <file source-language="en" target-language="de" datatype="plaintext" original="app">\n    <body>${each(entries, (key, text) => `\n      <trans-unit id="${key}">\n        <source>${key}</source>\n        <target>${text}</target>\n      </trans-unit>`)}\n    </body>\n  </file>\n</xliff>\n`,
    "version 2.0": (entries) =>
      `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en" trgLang="de">\n\t<file id="app">${each(entries, (key, text) => `\n\t\t<unit id="${key}">\n\t\t\t<segment>\n\t\t\t\t<source>${key}</source>\n\t\t\t\t<target>${text}</target>\n\t\t\t</segment>\n\t\t</unit>`)}\n\t</file>\n</xliff>`,
  },
  model: (entries, layout) =>
    layout(entries).replace(/ (target-language|trgLang)="de"|\s*<target>.*<\/target>/g, (part) =>
      part.includes("<") ? "" : part.replace("de", "en"),
    ),
  readIndependently: (xml) => xmlTexts(xml, xml.includes("srcLang") ? "unit" : "trans-unit", "id", "target"),
  unwritable: notXml,
};

const properties: Specimen = {
  layouts: {
    tight: (entries) => each(entries, (key, text) => `${key}=${text}\n`),
    "spaced, with no final line end": (entries) => each(entries, (key, text) => `${key} = ${text}`, "\n"),
    colons: (entries) => each(entries, (key, text) => `${key}: ${text}\n`),
  },
  isOpenEnded: true,
};

const android: Specimen = {
  layouts: {
    "Android Studio": (entries) =>
      `<?xml version="1.0" encoding="utf-8"?>\n<resources>${each(entries, (key, text) => `\n    <string name="${key}">${text}</string>`)}\n</resources>\n`,
    tabs: (entries) =>
      `<resources>${each(entries, (key, text) => `\n\t<string name="${key}">${text}</string>`)}\n</resources>`,
  },
  unwritable: /\p{Surrogate}/u,
  unwritableKey: /[^\w.-]/,
};

const strings: Specimen = {
  layouts: {
    Xcode: (entries) => each(entries, (key, text) => `"${key}" = "${text}";\n`),
    "tight, with no final line end": (entries) => each(entries, (key, text) => `"${key}"="${text}";`, "\n"),
  },
  isOpenEnded: true,
};

const localization = (key: string, text: string) =>
  `    "${key}" : {\n      "localizations" : {\n        "de" : {\n          "stringUnit" : {\n            "state" : "translated",\n            "value" : "${text}"\n          }\n        }\n      }\n    }`;
const xcstrings: Specimen = {
  layouts: {
    Xcode: (entries) =>
      `{\n  "sourceLanguage" : "en",\n  "strings" : {\n${each(entries, localization, ",\n")}\n  },\n  "version" : "1.0"\n}`,
  },
  readIndependently: (text) =>
    Object.fromEntries(
      Object.entries<{ localizations: { de: { stringUnit: { value: string } } } }>(JSON.parse(text).strings).map(
        ([key, { localizations }]) => [key, localizations.de.stringUnit.value],
      ),
    ),
  hasOwnSkeleton: true,
};

const arb: Specimen = {
  layouts: {
    Flutter: (entries) => `{\n  "@@locale": "de"${each(entries, (key, text) => `,\n  "${key}": "${text}"`)}\n}\n`,
  },
  model: (entries, layout) => layout(entries).replace('"de"', '"en"'),
  readIndependently(text) {
    const { "@@locale": _, ...texts } = JSON.parse(text);
    return texts;
  },
};

const ini: Specimen = {
  layouts: {
    tight: (entries) => `[menu]\n${each(entries, (key, text) => `${key}=${text}\n`)}`,
    "quoted, with no final line end": (entries) =>
      `[menu]\n${each(entries, (key, text) => `${key} = "${text}"`, "\n")}`,
  },
  key: (name) => ["menu", name],
  unwritable: /[\0\r\\\p{Surrogate}]/u,
  unwritableKey: /[\0\r\n=\p{Surrogate}]|\s$/u,
  isOpenEnded: true,
};

const table = (separator: string, quote: string) => (entries: Pair[]) =>
  [["key", "de"], ...entries].map((row) => `${row.map((cell) => quote + cell + quote).join(separator)}\n`).join("");
const csv: Specimen = {
  layouts: { commas: table(",", ""), "semicolons and quotes": table(";", '"'), tabs: table("\t", "") },
  unwritable: /[\0\r\p{Surrogate}]|^\s*[-+=@]|\n(<{7}|>{7})/u,
  isOpenEnded: true,
};

const xamlRoot =
  '<ResourceDictionary xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation"\n                    xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml"';
const xaml: Specimen = {
  layouts: {
    WPF: (entries) =>
      `${xamlRoot}\n                    xmlns:s="clr-namespace:System;assembly=mscorlib">${each(entries, (key, text) => `\n    <s:String x:Key="${key}">${text}</s:String>`)}\n</ResourceDictionary>`,
    Avalonia: (entries) =>
      `${xamlRoot.replace(/http.*presentation/, "https://github.com/avaloniaui")} xml:space="preserve">${each(entries, (key, text) => `\n  <x:String x:Key="${key}">${text}</x:String>`)}\n</ResourceDictionary>\n`,
  },
  readIndependently: (xml) => xmlTexts(xml, /<(\w+:String)/.exec(xml)?.[1] ?? "", "x:Key"),
  unwritable: notXml,
};

const sitecore: Specimen = {
  layouts: {
    exported: (entries) =>
      `<sitecore>${each(entries, (key, text) => `\n  <phrase key="${key}">\n    <de>${text}</de>\n  </phrase>`)}\n</sitecore>`,
    "a phrase per line": (entries) =>
      `<?xml version="1.0" encoding="utf-8"?>\n<sitecore>${each(entries, (key, text) => `\n\t<phrase key="${key}"><de>${text}</de></phrase>`)}\n</sitecore>\n`,
  },
  model: (entries, layout) => layout(entries).replaceAll("de>", "en>"),
  readIndependently: (xml) => xmlTexts(xml, "phrase", "key", "de"),
  unwritable: notXml,
};

const fluent: Specimen = {
  layouts: {
    Mozilla: (entries) => each(entries, (key, text) => `${key} = ${text}\n`),
    "tight, with no final line end": (entries) => each(entries, (key, text) => `${key}=${text}`, "\n"),
  },
  readIndependently(text) {
    const [bundle, resource] = [new FluentBundle("de", { useIsolating: false }), new FluentResource(text)];
    // The pattern `{a}` names a message that is not there, and is shown as it is spelled.
    return Object.fromEntries(resource.body.map(({ id, value }) => [id, bundle.formatPattern(value ?? "", {}, [])]));
  },
  // A text is a pattern, in which these have a meaning.
  unwritable: /^$|^\s|\s$|[{}\0\r\p{Surrogate}]|\n\s*[[*.]| \n|\n(<{7}|>{7})/u,
  unwritableKey: /[^\w-]/,
  isOpenEnded: true,
};

const toml: Specimen = {
  layouts: {
    flat: (entries) => each(entries, (key, text) => `${key} = "${text}"\n`),
    "tight, in single quotes, with no final line end": (entries) =>
      each(entries, (key, text) => `${key}='${text}'`, "\n"),
  },
  readIndependently: (text) => ({ ...parseToml(text) }) as Record<string, string>,
  unwritable: /\p{Surrogate}/u,
  isOpenEnded: true,
};

const qt: Specimen = {
  layouts: {
    lupdate: (entries) =>
      `<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n<TS version="2.1" language="de">\n<context>\n    <name>Main</name>${each(entries, (key, text) => `\n    <message>\n        <source>${key}</source>\n        <translation>${text}</translation>\n    </message>`)}\n</context>\n</TS>\n`,
    Transifex: (entries) =>
      `<?xml version="1.0" ?><!DOCTYPE TS><TS language="de" version="2.1">\n\t<context>\n\t\t<name>Main</name>${each(entries, (key, text) => `\n\t\t<message><source>${key}</source><translation>${text}</translation></message>`)}\n\t</context>\n</TS>`,
  },
  model: (entries, layout) =>
    layout(entries)
      .replace('"de"', '"en"')
      .replace(/<translation>[^<]*/g, '<translation type="unfinished">'),
  key: (name) => ["Main", name],
  unwritable: /[\uFFFE\uFFFF\p{Surrogate}]/u,
};

const plist = (indent: string) => (entries: Pair[]) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">\n<plist version="1.0">\n<dict>${each(entries, (key, text) => `\n\t<key>${key}</key>\n\t<dict>\n\t\t<key>NSStringLocalizedFormatKey</key>\n\t\t<string>${text}</string>\n\t</dict>`.replaceAll("\t", indent))}\n</dict>\n</plist>\n`;
const stringsdict: Specimen = {
  layouts: { Xcode: plist("\t"), "two spaces": plist("  ") },
  key: (name) => [name, "NSStringLocalizedFormatKey"],
  unwritable: notXml,
};

const keyValueXml: Specimen = {
  layouts: {
    "ASP.NET Boilerplate": (entries) =>
      `<?xml version="1.0" encoding="utf-8" ?>\n<localizationDictionary culture="de">\n  <texts>${each(entries, (key, text) => `\n    <text name="${key}" value="${text}" />`)}\n  </texts>\n</localizationDictionary>\n`,
    "texts as content": (entries) =>
      `<localizationDictionary culture="de">\n\t<texts>${each(entries, (key, text) => `\n\t\t<text name='${key}'>${text}</text>`)}\n\t</texts>\n</localizationDictionary>`,
    nopCommerce: (entries) =>
      `<Language Name="Deutsch">${each(entries, (key, text) => `\n  <LocaleResource Name="${key}">\n    <Value>${text}</Value>\n  </LocaleResource>`)}\n</Language>`,
  },
  model: (entries, layout) => layout(entries).replace('"de"', '"en"').replace("Deutsch", "English"),
  unwritable: notXml,
  unwritableKey: /[\p{Lu}\p{Lt}\p{Nl}\p{So}]/u,
};

export const specimens: Record<string, Specimen> = {
  ...systemSpecimens,
  ...codeSpecimens,
  ...{ fluent, toml, qt, stringsdict, "key-value-xml": keyValueXml },
  ...{ resx, json, yaml, po, xliff, properties, android },
  ...{ strings, xcstrings, arb, ini, csv, xaml, sitecore },
};
