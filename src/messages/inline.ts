import type { Placeholder } from "./segment.ts";
import type { Cursor } from "./syntax.ts";
import { readBraces } from "./syntaxes/braces.ts";
import { readInterpolation, readNesting } from "./syntaxes/i18next.ts";
import { readForeignPercent } from "./syntaxes/printf.ts";

/** Where `readInline` can find something, as the source of a pattern. */
export const inlineStarts = "[{<&%$@`]|\\b(?:(?:https?|ftps?|file|wss?)://|www\\.|mailto:)";

const url =
  /(?:[a-z]+:\/\/|www\.|mailto:)(?:[\w\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}.~:/?#@!$&*+,;=%-]|\([\w%-]*\)|\{\{[^{}\s]*\}\}|\{[^{}\s]*\}){1,2000}(?<![.:?!,;*])/uy;
const codeElement = /<(code|kbd|script|style)\b[^<>]*>[^<]*<\/\1>/y;
const tag = /<(\/?)([A-Za-z][\w:.-]*|\d+)(?:\s(?=[^<>=]*=)(?:[^<>"]|"[^"<]*"){1,4000}?|\s*)(\/?)>/y;
// `<None>` in a drop-down list is a word.
const bracketedWord = /(?=(?<!\w)<[A-Z][a-z]+>)/y;
const declaration = /<[!?][^<>]*>/y;
const entity = /&(?:[A-Za-z][A-Za-z\d]{1,30}|#\d{1,7}|#[xX][\dA-Fa-f]{1,6});/y;
const linked = /(?<!\w)@(?:\.[a-z]+)?:(?:\([\w.-]+\)|\{'[^{}']+'\}|[\w-]+(?:\.[\w-]+)*)/y;
const dollarName = /\$[A-Za-z_]\w*\$/y;
const codeSpan = /`[^`'\r\n]+`/y;
const voidElements = /^(?:area|br|col|hr|img|input|meta|wbr)$/i;

interface Surroundings {
  /** The text has a closing tag, or its syntax would ask for one. */
  readonly closesTags: boolean;
  /** The cursor is within a tag or a URL. */
  readonly inside: boolean;
}

/** Reads what is protected in every syntax: markup, addresses, and whatever is plainly a placeholder of another. */
export function readInline(cursor: Cursor, character: string, around: Surroundings): Placeholder | undefined {
  const take = (pattern: RegExp, kind: Placeholder["kind"], name?: "argument" | "reference") => {
    const raw = cursor.take(pattern)?.[0];
    return raw === undefined ? undefined : { kind, raw, ...(name && { [name]: raw }) };
  };
  if (character === "{") return readInterpolation(cursor) ?? readBraces(cursor);
  if (character === "%") return readBraces(cursor) ?? readForeignPercent(cursor);
  if (character === "$") return readBraces(cursor) ?? readNesting(cursor) ?? take(dollarName, "value", "argument");
  if (around.inside) return undefined;
  if (character === "<") return readTag(cursor, around) ?? take(declaration, "mark");
  if (character === "&") return take(entity, "mark");
  if (character === "@") return take(linked, "value", "reference");
  return take(character === "`" ? codeSpan : url, "literal");
}

function readTag(cursor: Cursor, around: Surroundings): Placeholder | undefined {
  if (!around.closesTags && cursor.take(bracketedWord)) return undefined;
  const code = cursor.take(codeElement);
  if (code) return { kind: "value", raw: code[0], tag: code[1] };
  const match = cursor.take(tag);
  if (!match) return undefined;
  const [raw, closing, name = "", selfClosing] = match;
  // A component that stands alone, as `<1/>` does, is a word of the sentence.
  const kind = voidElements.test(name) ? "mark" : selfClosing ? "value" : closing ? "close" : "open";
  return { kind, raw, tag: name };
}
