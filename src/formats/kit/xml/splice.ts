import type { Edit } from "../../format.ts";
import { conflictMarkerAt } from "../guards.ts";
import { blanksAfter, blanksBefore, indentAt, isLineBreak, leadStart } from "../lines.ts";
import { isSelfClosing, type XmlElement } from "./element.ts";
import { escapeText, quoteAttribute } from "./escape.ts";

/** The white space that ends at the offset. */
export function spaceBefore(xml: string, offset: number): string {
  let at = offset;
  while (xml.charCodeAt(at - 1) <= 0x20) at--;
  return xml.slice(at, offset);
}

/** Replaces all that stands between the element's tags. */
export function setContent(xml: string, element: XmlElement, content: string): Edit {
  if (!isSelfClosing(element)) return { start: element.contentStart, end: element.contentEnd, text: content };
  return { start: blanksBefore(xml, element.end - 2), end: element.end, text: `>${content}</${element.name}>` };
}

/** A CDATA section stays one where it can hold the text. */
export function setText(xml: string, element: XmlElement, text: string, eol: string): Edit {
  const isCdata =
    xml.startsWith("<![CDATA[", element.contentStart) &&
    !isSelfClosing(element) &&
    !/\]\]>|\r/.test(text) &&
    conflictMarkerAt(text) === undefined;
  return setContent(xml, element, isCdata ? `<![CDATA[${text.replaceAll("\n", eol)}]]>` : escapeText(text, eol));
}

function addAttribute(xml: string, element: XmlElement, spelled: string): Edit {
  const at = blanksBefore(xml, element.contentStart - (isSelfClosing(element) ? 2 : 1));
  return { start: at, end: at, text: ` ${spelled}` };
}

/** Sets, adds or, without a value, removes an attribute. */
export function setAttribute(xml: string, element: XmlElement, name: string, value: string | undefined): Edit[] {
  let quote = '"';
  for (const match of xml
    .slice(element.start, element.contentStart)
    .matchAll(/(?<!\s)\s+([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g)) {
    const [whole, key, spelled = ""] = match;
    quote = spelled.charAt(0);
    if (key !== name) continue;
    const end = element.start + match.index + whole.length;
    if (value === undefined) return [{ start: end - whole.length, end, text: "" }];
    const text = quoteAttribute(value, quote);
    return text === spelled ? [] : [{ start: end - spelled.length, end, text }];
  }
  return value === undefined ? [] : [addAttribute(xml, element, `${name}=${quoteAttribute(value, quote)}`)];
}

/** The line end and indentation before the element, without blank lines. */
export function leadOf(xml: string, element: XmlElement, eol: string): string {
  return spaceBefore(xml, element.start).replace(/^\s*[\r\n]/, eol);
}

/** Puts new children behind one, or first. Each is spelled with the white space before it; `close` ends an empty parent. */
export function insertChildren(
  xml: string,
  parent: XmlElement,
  after: XmlElement | undefined,
  spelled: string,
  close: string,
): Edit {
  if (parent.contentStart === parent.contentEnd) return setContent(xml, parent, spelled + close);
  const at = pastComment(xml, after?.end ?? parent.contentStart);
  return { start: at, end: at, text: spelled };
}

/** Where a following sibling can go: behind the offset, and behind a comment that ends its line. */
export function pastComment(xml: string, offset: number): number {
  const start = blanksAfter(xml, offset);
  if (!xml.startsWith("<!--", start)) return offset;
  const end = xml.indexOf("-->", start + 4) + 3;
  return isLineBreak(xml[blanksAfter(xml, end)]) ? end : offset;
}

/** The element's lines go with it where it has them to itself. */
export function removeElement(xml: string, { start, end }: XmlElement): Edit {
  const lead = spaceBefore(xml, start);
  // Between evenly spaced siblings the whole gap goes, blank lines included.
  if (xml.startsWith(`${lead}<`, end)) return { start: start - lead.length, end, text: "" };
  if (indentAt(xml, start) === undefined) return { start: blanksBefore(xml, start), end, text: "" };
  return { start: isLineBreak(xml[blanksAfter(xml, end)]) ? leadStart(xml, start) : start, end, text: "" };
}
