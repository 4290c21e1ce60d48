import { applyEdits } from "../applyEdits.ts";
import type { Edit, Format } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { isBlank, lineCounter } from "../kit/lines.ts";
import { editRecords, type RecordDialect } from "../kit/records/editRecords.ts";
import { parseRoot } from "../kit/records/parseRoot.ts";
import type { RecordFile, XmlRecord } from "../kit/records/records.ts";
import { whyNested } from "../kit/sortChanges.ts";
import { attribute, textOf, type XmlElement } from "../kit/xml/element.ts";
import { escapeText, quoteAttribute } from "../kit/xml/escape.ts";
import { parseXml } from "../kit/xml/parseXml.ts";
import { setAttribute, setContent } from "../kit/xml/splice.ts";
import { applicationListing, modelWithInclude } from "./siblings.ts";

const xamlNamespace = "http://schemas.microsoft.com/winfx/2006/xaml";
const systemNamespace = "clr-namespace:System;assembly=mscorlib";
// Icons and fonts are kept as strings too.
const notWords =
  /^(?:(?:F[01] ?)?M ?-?[\d.]+[ ,-][\d\s.,MLHVCSQTAZE-]+|\/[\w.]+;component\/.*|(?:pack|avares|ms-appx):\/\/.*)$/i;

/** The strings of a resource dictionary, in WPF, Avalonia and WinUI. */
export const xaml: Format = {
  syntax: "dotnet",
  read(xml) {
    const lineOf = lineCounter(xml);
    return (isBlank(xml) ? [] : parse(xml).records).map(({ key, text, element }) => ({
      key,
      text,
      line: lineOf(element.start),
      ...(notWords.test(text) && { keep: [text] }),
    }));
  },
  edit: (xml, changes, context) =>
    editRecords(
      dialect,
      xml,
      changes,
      isBlank(xml) && !context.isSource ? { ...context, model: withoutClass(modelWithInclude(context)) } : context,
    ),
  related: (context, isNew) => (isNew ? applicationListing(context) : []),
};

function parse(xml: string): RecordFile {
  const root = parseRoot(xml, "ResourceDictionary", "a XAML dictionary");
  const keyName = keyAttribute(root);
  const records = root.children.flatMap((element): XmlRecord[] => {
    const name = attribute(element, keyName);
    if (name === undefined || !/(?:^|:)String$/.test(element.name)) return [];
    const text = textOf(xml, element);
    return [{ key: [name], element, text: preserves(root, element) ? text : collapse(text) }];
  });
  return { xml, root, records };
}

function prefixOf({ attributes }: XmlElement, isWanted: (uri: string) => boolean): string | undefined {
  return attributes
    .find((name, at) => at % 2 === 0 && name.startsWith("xmlns:") && isWanted(attributes[at + 1] ?? ""))
    ?.slice(6);
}

const xamlPrefix = (root: XmlElement): string => prefixOf(root, (uri) => uri === xamlNamespace) ?? "x";

const keyAttribute = (root: XmlElement): string => `${xamlPrefix(root)}:Key`;

/** A project does not compile where two files have one `x:Class`, nor in Avalonia where its code lacks the class. */
function withoutClass(model: string | undefined): string | undefined {
  const root = parseModel(model, parseXml);
  if (model === undefined || !root) return model;
  const names = ["Class", "ClassModifier"].map((name) => `${xamlPrefix(root)}:${name}`);
  return applyEdits(
    model,
    names.flatMap((name) => setAttribute(model, root, name, undefined)),
  );
}

const preserves = (root: XmlElement, element?: XmlElement): boolean =>
  ((element && attribute(element, "xml:space")) ?? attribute(root, "xml:space")) === "preserve";

/** XAML does this to references such as `&#10;` too. */
const collapse = (text: string): string => text.replace(/[ \t\r\n]+/g, " ").replace(/^ | $/g, "");

const spellText = (text: string): string => escapeText(text, "&#10;");

/** The start of a string's tag, with the namespaces that the root does not declare. */
function opening({ root, records }: RecordFile, quote: string): { name: string; namespaces: string } {
  const declares = (prefix: string): boolean => attribute(root, `xmlns:${prefix}`) !== undefined;
  const declare = (prefix: string, uri: string): string =>
    declares(prefix) ? "" : ` xmlns:${prefix}=${quote}${uri}${quote}`;
  const x = xamlPrefix(root);
  const used = records.at(-1)?.element.name.split(":")[0];
  // WPF knows no x:String.
  const isAvalonia = attribute(root, "xmlns")?.includes("avaloniaui");
  const system = prefixOf(root, (uri) => /^(?:clr-namespace|using):System(?:;|$)/.test(uri));
  const prefix = (used && declares(used) ? used : system) ?? (isAvalonia ? x : "system");
  return {
    name: `${prefix}:String`,
    namespaces: declare(x, xamlNamespace) + (prefix === x ? "" : declare(prefix, systemNamespace)),
  };
}

const dialect: RecordDialect<XmlRecord> = {
  empty: `<ResourceDictionary xmlns="${xamlNamespace}/presentation" xmlns:x="${xamlNamespace}" xmlns:system="${systemNamespace}">\n</ResourceDictionary>\n`,
  parse,
  writer(file, { quote }, model) {
    const { xml, root } = file;
    const like = file.records.length > 0 ? undefined : model();
    const hasModelRoot = like?.root.attributes.join() === root.attributes.join();
    const { name, namespaces } = opening(like && hasModelRoot ? like : file, quote);
    const keyName = keyAttribute(root);
    const strings = new Set(file.records.map((record) => record.element));
    const others = new Set(root.children.filter((each) => !strings.has(each)).map((each) => attribute(each, keyName)));
    return {
      whyRefused: (change) =>
        whyNested(change) ??
        (others.has(String(change.key[0]))
          ? "The dictionary holds a resource of this name that is not a string."
          : undefined),
      spell({ key, text }): string {
        const space = collapse(text) === text || preserves(root) ? "" : ` xml:space=${quote}preserve${quote}`;
        return `<${name}${namespaces} ${keyName}=${quoteAttribute(String(key[0]), quote)}${space}>${spellText(text)}</${name}>`;
      },
      replace({ element, text: before }, { text }): Edit[] {
        if (text === before) return [];
        const needsSpace = collapse(text) !== text && !preserves(root, element);
        return [
          ...(needsSpace ? setAttribute(xml, element, "xml:space", "preserve") : []),
          setContent(xml, element, spellText(text)),
        ];
      },
    };
  },
};
