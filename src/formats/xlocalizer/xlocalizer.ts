import type { Entry } from "../../catalog/entry.ts";
import { type Edit, type Format, FormatError } from "../format.ts";
import { isBlank, lineAt, lineCounter } from "../kit/lines.ts";
import { editRecords, type RecordDialect, type RecordWriter } from "../kit/records/editRecords.ts";
import { parseRoot } from "../kit/records/parseRoot.ts";
import type { RecordFile, XmlRecord } from "../kit/records/records.ts";
import type { Spacing } from "../kit/records/spacing.ts";
import { type Setting, whyNested } from "../kit/sortChanges.ts";
import { attribute, child, textOf, type XmlElement } from "../kit/xml/element.ts";
import { escapeText, whyUnwritable } from "../kit/xml/escape.ts";
import { setAttribute, setText } from "../kit/xml/splice.ts";

interface Data extends XmlRecord {
  readonly comment: string;
  /** XLocalizer's word for approved. Its look-up ignores it, and its export can be limited to such entries. */
  readonly isActive: boolean;
  /** With `AutoAddKeys` and without `AutoTranslate`, XLocalizer stores the key as its own value. */
  readonly isStandIn: boolean;
}

const theirNote = "Created by XLocalizer";
const ourNote = "Created by locsync";
const rules = { ignoresCase: true, firstWins: true };

export const xlocalizer: Format = {
  ...rules,
  keyIsText: true,
  syntax: "dotnet",
  read(xml, { isSource }) {
    if (isBlank(xml)) return [];
    const lineOf = lineCounter(xml);
    return parse(xml, isSource).records.map(
      ({ key, text, element, comment, isActive }): Entry => ({
        key,
        text,
        line: lineOf((child(element, "key") ?? element).start),
        ...(![theirNote, ourNote, ""].includes(comment) && { comment }),
        ...(isActive && { approved: true }),
      }),
    );
  },
  edit(xml, changes, context) {
    const dialect: RecordDialect<Data> = {
      ...rules,
      empty: '<?xml version="1.0" encoding="utf-8"?>\n<root>\n</root>\n',
      parse: (text) => parse(text, context.isSource),
      writer,
    };
    return editRecords(dialect, xml, changes, context);
  },
};

function parse(xml: string, isSource: boolean | undefined): RecordFile<Data> {
  const root = parseRoot(xml, "root", "an XLocalizer file");
  const records = root.children
    .filter(({ name }) => name === "data")
    .map((element): Data => {
      const name = child(element, "key");
      if (!name) throw new FormatError("A <data> element has no <key>.", lineAt(xml, element.start));
      const key = contentOf(xml, name);
      const text = contentOf(xml, child(element, "value"));
      const comment = contentOf(xml, child(element, "comment")).trim();
      const isActive = attribute(element, "isActive") === "true";
      const isStandIn = !isSource && !isActive && text === key && comment === theirNote;
      return { key: [key], text: isStandIn ? "" : text, element, comment, isActive, isStandIn };
    });
  return { xml, root, records };
}

/** `XDocument.Load` drops a text that is all white space, unless the element asks to keep it. */
const needsPreserving = (text: string): boolean => /^[ \t\r\n]+$/.test(text);

function contentOf(xml: string, element: XmlElement | undefined): string {
  const text = element ? textOf(xml, element) : "";
  return element && needsPreserving(text) && attribute(element, "xml:space") !== "preserve" ? "" : text;
}

function writer({ xml }: RecordFile<Data>, { eol, beforeChild, beforeClose, quote }: Spacing): RecordWriter<Data> {
  const field = (name: string, text: string): string =>
    `<${name}${needsPreserving(text) ? ` xml:space=${quote}preserve${quote}` : ""}>${escapeText(text, eol)}</${name}>`;
  const setValue = (data: XmlElement, text: string): Edit => {
    const value = child(data, "value");
    const behindKey = child(data, "key")?.end ?? data.contentStart;
    if (!value) return { start: behindKey, end: behindKey, text: beforeChild + field("value", text) };
    if (needsPreserving(text)) return { start: value.start, end: value.end, text: field("value", text) };
    return setText(xml, value, text, eol);
  };
  return {
    whyRefused: whyNested,
    spell({ key, text, author, comment }: Setting): string {
      const note = comment && !whyUnwritable(comment) ? comment : ourNote;
      const fields = ["", field("key", String(key[0])), field("value", text), field("comment", note)];
      return `<data isActive=${quote}${author === "human"}${quote}>${fields.join(beforeChild)}${beforeClose}</data>`;
    },
    replace({ element, text: before, isActive, isStandIn }, { text, author }): Edit[] {
      const note = isStandIn ? child(element, "comment") : undefined;
      const changesState = author !== undefined && (author === "human") !== isActive;
      return [
        ...(changesState ? setAttribute(xml, element, "isActive", String(!isActive)) : []),
        ...(text === before && !isStandIn ? [] : [setValue(element, text)]),
        // Or a translation that equals its key would still pass for a stand-in.
        ...(note ? [setText(xml, note, ourNote, eol)] : []),
      ];
    },
  };
}
