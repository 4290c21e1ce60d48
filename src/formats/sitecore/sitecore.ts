import { foldCulture, languageOf } from "../../catalog/culture.ts";
import { keyId } from "../../catalog/key.ts";
import { type Edit, type Format, FormatError, type ReadContext } from "../format.ts";
import { isBlank, lineAt, lineCounter } from "../kit/lines.ts";
import { isNamedForCulture } from "../kit/namesCulture.ts";
import { editRecords, type RecordDialect } from "../kit/records/editRecords.ts";
import { parseRoot } from "../kit/records/parseRoot.ts";
import type { RecordFile, XmlRecord } from "../kit/records/records.ts";
import { whyNested } from "../kit/sortChanges.ts";
import { attribute, isSelfClosing, textOf, type XmlElement } from "../kit/xml/element.ts";
import { escapeText, quoteAttribute } from "../kit/xml/escape.ts";
import { insertChildren, removeElement, setText } from "../kit/xml/splice.ts";

interface Phrase extends XmlRecord {
  /** The element that holds this culture's text. */
  readonly own: XmlElement | undefined;
}

/** `<phrase key="Sign in"><de-DE>Anmelden</de-DE></phrase>`, with one culture in a file or several. */
export const sitecore: Format = {
  inherits: true,
  syntax: "dotnet",
  cultures: (xml) => (isBlank(xml) ? [] : languagesOf(phrasesOf(xml).phrases)),
  read(xml, context) {
    const lineOf = lineCounter(xml);
    const phrases = isBlank(xml) ? [] : parse(xml, context).records.filter(({ own }) => own);
    return phrases.map(({ key, text, element }) => ({ key, text, line: lineOf(element.start) }));
  },
  edit: (xml, changes, context) => editRecords(dialectFor(context), xml, changes, context),
};

function phrasesOf(xml: string): { root: XmlElement; phrases: XmlElement[] } {
  const root = parseRoot(xml, "sitecore", "a Sitecore language file");
  return { root, phrases: root.children.filter(({ name }) => name === "phrase") };
}

function languagesOf(phrases: readonly XmlElement[]): string[] {
  return [...new Set(phrases.flatMap((phrase) => phrase.children.map(({ name }) => name)))];
}

/** The name of the culture's elements. A file named `da-DK.xml` may call its one language `da`. */
function languageIn(phrases: readonly XmlElement[], context: ReadContext): string {
  const names = languagesOf(phrases);
  const spelling = context.spelling ?? context.culture;
  const wanted = [spelling, context.culture].map(foldCulture);
  const [sole = ""] = names.length === 1 && isNamedForCulture(context) ? names : [];
  const isAkin = languageOf(foldCulture(sole)) === languageOf(context.culture);
  return names.find((name) => wanted.includes(foldCulture(name))) ?? (isAkin ? sole : spelling);
}

function parse(xml: string, context: ReadContext): RecordFile<Phrase> {
  const { root, phrases } = phrasesOf(xml);
  const language = foldCulture(languageIn(phrases, context));
  const records = phrases.map((element): Phrase => {
    const [name, item, field] = ["key", "itemid", "fieldid"].map((each) => attribute(element, each));
    // An export has a phrase for each field of an item. Its key is only the item's name: `ID b0b` for `ID: <b>{0}</b>`.
    const key = item && field ? [item, field] : name === undefined ? undefined : [name];
    if (!key) throw new FormatError("A <phrase> element has no key.", lineAt(xml, element.start));
    const own = element.children.find((each) => foldCulture(each.name) === language);
    return { key, element, own, text: own ? textOf(xml, own) : "" };
  });
  return { xml, root, records };
}

function dialectFor(context: ReadContext): RecordDialect<Phrase> {
  return {
    empty: '<?xml version="1.0" encoding="utf-8"?>\n<sitecore>\n</sitecore>\n',
    parse: (xml) => parse(xml, context),
    writer({ xml, records }, { eol, beforeChild, beforeClose, quote }, model) {
      const language = languageIn(
        records.map((record) => record.element),
        context,
      );
      const spellOwn = (text: string): string => `${beforeChild}<${language}>${escapeText(text, eol)}</${language}>`;
      const tags = new Map<string, string>();
      const like = model();
      for (const { key, element } of like?.records ?? []) {
        if (like && !isSelfClosing(element)) tags.set(keyId(key), like.xml.slice(element.start, element.contentStart));
      }
      return {
        whyRefused: (change) => (tags.has(keyId(change.key)) ? undefined : whyNested(change)),
        spell({ key, text }): string {
          const tag = tags.get(keyId(key)) ?? `<phrase key=${quoteAttribute(String(key[0]), quote)}>`;
          return `${tag}${spellOwn(text)}${beforeClose}</phrase>`;
        },
        replace({ element, own, text: before }, { text }): Edit[] {
          if (!own) return [insertChildren(xml, element, element.children.at(-1), spellOwn(text), beforeClose)];
          return text === before ? [] : [setText(xml, own, text, eol)];
        },
        remove({ element, own }): Edit[] | undefined {
          if (!own) return [];
          return element.children.length > 1 ? [removeElement(xml, own)] : undefined;
        },
      };
    },
  };
}
