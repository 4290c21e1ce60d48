import { parseModel } from "../guards.ts";
import { textOf, type XmlElement } from "./element.ts";
import { parseXml } from "./parseXml.ts";

/** Words, or a tag: as it stands in an entry's text, and as the file spells it. */
export type Piece = string | { readonly token: string; readonly raw: string };

/** How an inline element stands in a text: as one token, or as a token before and after its words. */
type Tokens = (element: XmlElement) => readonly [whole: string] | readonly [open: string, close: string];

/** The content of an element that has markup among its words. */
export function piecesOf(xml: string, element: XmlElement, tokensOf: Tokens): Piece[] {
  const pieces: Piece[] = [];
  const collect = (parent: XmlElement): void => {
    let at = parent.contentStart;
    for (const inner of parent.children) {
      pieces.push(textOf(xml, { ...parent, contentStart: at, contentEnd: inner.start }));
      const [token, close] = tokensOf(inner);
      pieces.push({ token, raw: xml.slice(inner.start, close === undefined ? inner.end : inner.contentStart) });
      if (close !== undefined) {
        collect(inner);
        pieces.push({ token: close, raw: xml.slice(inner.contentEnd, inner.end) });
      }
      at = inner.end;
    }
    pieces.push(textOf(xml, { ...parent, contentStart: at }));
  };
  collect(element);
  return pieces;
}

/**
 * Spells a text as content. What `known` has as a tag becomes that tag again, so no text can bring markup of its own.
 * `undefined` where those tags do not nest.
 */
export function spellMixed(
  text: string,
  known: readonly Piece[],
  spellWords: (words: string) => string,
): string | undefined {
  const tags = new Map<string, string[]>();
  for (const piece of known) {
    if (typeof piece !== "string") tags.set(piece.token, [...(tags.get(piece.token) ?? []), piece.raw]);
  }
  if (tags.size === 0) return spellWords(text);
  let [content, skeleton, done] = ["", "", 0];
  for (const { 0: token, index } of text.matchAll(/<(?:[^<>"]|"[^"<]*")*>/g)) {
    const raws = tags.get(token);
    const raw = raws && raws.length > 1 ? raws.shift() : raws?.[0];
    if (raw === undefined) continue;
    content += spellWords(text.slice(done, index)) + raw;
    skeleton += raw.replaceAll("&", "");
    done = index + token.length;
  }
  return parseModel(`<_>${skeleton}</_>`, parseXml) && content + spellWords(text.slice(done));
}

export const badNesting = "The text's tags are not nested properly.";
