import type { Scalar } from "yaml";
import { unicodeEscape } from "../../../wording/unicodeEscape.ts";

// biome-ignore lint/suspicious/noControlCharactersInRegex: YAML has these only as escapes
const unprintable = /[\0-\x09\x0B-\x1F\x7F-\x9F\u2028\u2029\uFEFF\uFFFE\uFFFF\p{Surrogate}]/u;
// Ruby and Python read YAML 1.1, where `no`, `1:30`, `1,000` and `2024-01-01` are no texts.
const otherType = /^(?:y|n|yes|no|on|off|true|false|null|~|=|<<|[-+]?\.(?:inf|nan)|[-+.]*\d[\d\s_,.:+a-fotxz-]*|\.+)$/i;
const notPlain = /^[\s\-?:,[\]{}#&*!|>'"%@`]|^\.\.\.|^<<<|[\s:]$|:\s|\s#|\n/;

/** The text on one line, in the style asked for where that can hold it. */
export function spellScalar(text: string, style: Scalar.Type | undefined, inFlow: boolean): string {
  if (style !== "QUOTE_DOUBLE" && !unprintable.test(text) && !text.includes("\n")) {
    if (style === "QUOTE_SINGLE") return `'${text.replaceAll("'", "''")}'`;
    if (text !== "" && !notPlain.test(text) && !otherType.test(text) && !(inFlow && /[,:?[\]{}]/.test(text)))
      return text;
  }
  return JSON.stringify(text).replace(/[\x7F-\x9F\u2028\u2029\uFEFF\uFFFE\uFFFF]/g, (character) =>
    unicodeEscape(character),
  );
}

/** A block scalar's header and lines, or `undefined` where the text does not suit one. */
export function spellBlock(
  text: string,
  style: Scalar.Type | undefined,
  indent: string,
): [header: string, body: string] | undefined {
  if (!style?.startsWith("BLOCK") || unprintable.test(text) || /^\s|^$|\n\n$|(?:^|\n) +(?:\n|$)/.test(text))
    return undefined;
  const lines = text.replace(/\n$/, "");
  const header = (style === "BLOCK_FOLDED" && !lines.includes("\n") ? ">" : "|") + (lines === text ? "-" : "");
  return [header, `\n${lines.replace(/^(?=.)/gm, indent)}`];
}
