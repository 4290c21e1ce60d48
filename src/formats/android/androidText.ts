import { unicodeEscape } from "../../wording/unicodeEscape.ts";
import { textOf, type XmlElement } from "../kit/xml/element.ts";
import { escapeText } from "../kit/xml/escape.ts";
import { type Piece, piecesOf, spellMixed } from "../kit/xml/mixedContent.ts";

/** Tags stand in a text as they are spelled. */
function markupOf(xml: string, element: XmlElement): Piece[] {
  return piecesOf(xml, element, ({ start, contentStart, contentEnd, end }) => {
    const open = xml.slice(start, contentStart).replace(/\s+/g, " ");
    return contentStart === end ? [open] : [open, xml.slice(contentEnd, end)];
  });
}

/** The text as aapt reads it: escapes undone, and white space collapsed except within double quotes. */
export function readText(xml: string, element: XmlElement): string {
  const pieces = element.children.length > 0 ? markupOf(xml, element) : [textOf(xml, element)];
  let isQuoted = false;
  const spelled = pieces.map((piece, index) => {
    if (typeof piece !== "string") return piece.token;
    return piece.replace(
      /\\(?:u([\da-fA-F]{4})|(.))|"|[ \t\r\n]+/gs,
      (found, hex?: string, character?: string, at = 0) => {
        if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
        if (character) return character === "n" ? "\n" : character === "t" ? "\t" : character;
        if (found === '"') isQuoted = !isQuoted;
        const isEdge = (index === 0 && at === 0) || (index === pieces.length - 1 && at + found.length === piece.length);
        return found === '"' ? "" : isQuoted ? found : isEdge ? "" : " ";
      },
    );
  });
  return spelled.join("");
}

/** aapt stops at a `<string>` with several `%` that are not all numbered, unless it has `formatted="false"`. */
export function failsAsFormat(text: string): boolean {
  const found = text.match(/%(?:\d+\$|.)/gs)?.filter((each) => !/^%[%n]$/.test(each)) ?? [];
  return found.length > 1 && found.some((each) => !/\d\$$/.test(each));
}

/** An element, and the text of the file that it is in. */
export interface Like {
  readonly xml: string;
  readonly element: XmlElement;
}

// aapt takes every Unicode space for a plain one, but for those that do not break.
// biome-ignore lint/suspicious/noControlCharactersInRegex: these must be escaped
const unsafe = /[\\'"\0-\x1F\x85\u1680\u2000-\u2006\u2008-\u200A\u2028\u2029\u205F\u3000\uFFFE\uFFFF]|(?<= ) /g;
const escapes: Readonly<Record<string, string>> = { "\n": "\\n", "\t": "\\t", "'": "\\'", '"': '\\"', "\\": "\\\\" };

/** An element's content, with the tags of those that it is like and their use of CDATA. `undefined` where tags do not nest. */
export function spellText(text: string, likes: readonly Like[], entities: ReadonlySet<string>): string | undefined {
  const known = likes.flatMap(({ xml, element }) => (element.children.length > 0 ? markupOf(xml, element) : []));
  const [first] = likes;
  const isCdata =
    known.length === 0 && !text.includes("]]>") && first?.xml.startsWith("<![CDATA[", first.element.contentStart);
  const content = spellMixed(text, known, (words) => {
    const escaped = words.replace(unsafe, (character) => escapes[character] ?? unicodeEscape(character));
    if (isCdata) return escaped;
    return escapeText(escaped, "\n").replace(/&amp;([\w.-]+);/g, (whole, name) =>
      entities.has(name) ? `&${name};` : whole,
    );
  })
    ?.replace(/^[@?]/, "\\$&")
    .replace(/^ | $/g, "\\u0020");
  return isCdata ? `<![CDATA[${content}]]>` : content;
}
