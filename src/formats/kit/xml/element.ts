import { unescapeXml } from "./escape.ts";

/** An element and its offsets. Its text stays in the file until it is asked for. */
export interface XmlElement {
  readonly name: string;
  /** Names and values in turn, the values as they are spelled in the file. */
  readonly attributes: readonly string[];
  readonly children: XmlElement[];
  readonly start: number;
  /** All three are equal in `<value/>`. */
  readonly contentStart: number;
  contentEnd: number;
  end: number;
}

/** Literal tabs and line ends are kept, as .NET's resource readers keep them. XML itself would make them spaces. */
export function attribute({ attributes }: XmlElement, name: string): string | undefined {
  for (let index = 0; index < attributes.length; index += 2) {
    if (attributes[index] === name) return unescapeXml(attributes[index + 1] ?? "");
  }
  return undefined;
}

export function attributeNames({ attributes }: XmlElement): string[] {
  return attributes.filter((_, index) => index % 2 === 0);
}

export function child(element: XmlElement, name: string): XmlElement | undefined {
  return element.children.find((candidate) => candidate.name === name);
}

export function isSelfClosing(element: XmlElement): boolean {
  return element.contentStart === element.end;
}

const pieces = /<!\[CDATA\[([\s\S]*?)\]\]>|<!--[\s\S]*?-->|<\?[\s\S]*?\?>|<(?:[^>"']|"[^"]*"|'[^']*')*>|([^<]+)/g;

/** The text of the element and its descendants. A literal line end becomes `\n`. */
export function textOf(xml: string, element: XmlElement): string {
  let raw = xml.slice(element.contentStart, element.contentEnd);
  if (raw.includes("\r")) raw = raw.replace(/\r\n?/g, "\n");
  if (!raw.includes("<")) return unescapeXml(raw);
  return raw.replace(pieces, (_, cdata?: string, text?: string) => cdata ?? unescapeXml(text ?? ""));
}
