import { unicodeEscape } from "../../wording/unicodeEscape.ts";
import { type Format, FormatError } from "../format.ts";
import { entryLimit, tooMany } from "../kit/limits.ts";
import { blanksAfter, blanksBefore, indentAt, isLineBreak, lineAt, lineCounter } from "../kit/lines.ts";
import type { Row, RowFile, Speller } from "../kit/rows/row.ts";
import { rowFormat } from "../kit/rows/rowFormat.ts";
import { separatorOf } from "../kit/rows/rowStyle.ts";
import { followsBlankLine } from "../kit/rows/spliceBlocks.ts";
import { whyNested } from "../kit/sortChanges.ts";

/** Apple's `"key" = "text";`. */
export const strings: Format = {
  syntax: "printf",
  ...rowFormat({ parse: parseStrings, speller: stringsSpeller }),
};

const trivia = /\s+|\/\*[\s\S]*?\*\/|\/\/[^\r\n]*/y;
const word = /"[^"\\]*(?:\\.[^"\\]*)*"|(?!\/[*/])[\w.$:/-]+/sy;
const trailingComment = /[ \t]*(?:\/\/[^\r\n]*|\/\*(?:(?!\*\/)[^\r\n])*\*\/(?=[ \t]*(?:[\r\n]|$)))/y;
const letters: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", a: "\x07", b: "\b", f: "\f", v: "\v" };

function parseStrings(text: string): RowFile {
  const rows: Row[] = [];
  const lineOf = lineCounter(text);
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0];
    at += found?.length ?? 0;
    return found;
  };
  /** Gives the last comment that it passes. */
  const skip = (): { start: number; words: string } | undefined => {
    let comment: ReturnType<typeof skip>;
    for (let found = take(trivia); found; found = take(trivia)) {
      if (found.startsWith("/"))
        comment = { start: at - found.length, words: found.replace(/^\/[/*]+|\*\/$/g, "").trim() };
    }
    return comment;
  };
  const expected = (what: string, offset = at): never => {
    const hint = text.includes(";", offset) ? "" : " The file may be half saved.";
    throw new FormatError(`Expected ${what}.${hint}`, lineAt(text, offset));
  };

  for (let above = skip(); at < text.length; above = skip()) {
    if (rows.length >= entryLimit) throw new FormatError(tooMany("entries", entryLimit), lineOf(at));
    const keyStart = at;
    const name = take(word) ?? expected("a key in double quotes");
    const keyEnd = at;
    skip();
    // `"key";` stands for `"key" = "key";`.
    const hasValue = take(/=/y) !== undefined;
    skip();
    const valueStart = hasValue ? at : keyEnd;
    const value = hasValue ? (take(word) ?? expected("a text in double quotes")) : name;
    const valueEnd = hasValue ? at : keyEnd;
    skip();
    if (!take(/;/y)) expected(hasValue ? 'a semicolon. Write a quote within a text as \\"' : "=", valueEnd);
    take(trailingComment);
    const past = blanksAfter(text, at);
    const end = past === text.length || isLineBreak(text[past]) ? past : at;
    const own = above && !followsBlankLine(text, keyStart) ? above : undefined;
    const from = own?.start ?? keyStart;
    const start = indentAt(text, from) === undefined ? from : blanksBefore(text, from);
    const comment = own?.words.replace(/^No comment provided by engineer\.$/, "");
    const entry = { key: [unquote(name)], text: unquote(value), line: lineOf(keyStart), ...(comment && { comment }) };
    rows.push({ entry, top: start, start, end, keyEnd, valueStart, valueEnd });
  }
  return { text, rows };
}

function unquote(raw: string): string {
  if (!raw.startsWith('"')) return raw;
  return raw
    .slice(1, -1)
    .replace(/\r\n|\\(?:[uU]([\da-fA-F]{1,4})|([0-7]{1,3})|(.))/gs, (_, hex, octal, character = "n") => {
      if (hex || octal) return String.fromCharCode(hex ? Number.parseInt(hex, 16) : Number.parseInt(octal, 8));
      return letters[character] ?? character;
    });
}

function quote(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these must be escaped
  const escaped = text.replace(/["\\\0-\x1F\p{Surrogate}]/gu, (character) =>
    // Only the capital `\U` is an escape here.
    /["\\\n\r\t]/.test(character) ? JSON.stringify(character).slice(1, -1) : unicodeEscape(character).toUpperCase(),
  );
  return `"${escaped}"`;
}

function stringsSpeller(file: RowFile, model: RowFile | undefined): Speller {
  const sample = file.rows.length > 0 ? file : (model ?? file);
  const hasComments = sample.rows.some(({ start }) => sample.text[blanksAfter(sample.text, start)] === "/");
  const comments = new Map(hasComments ? model?.rows.map(({ entry }) => [entry.key[0], entry.comment]) : []);
  return {
    whyRefused: whyNested,
    value: ({ text }, row) => (row.valueStart === row.keyEnd ? " = " : "") + quote(text),
    row({ key: [name = ""], text, comment: note }, like) {
      const comment = (note ?? comments.get(name))?.replaceAll("*/", "* /").replace(/\r\n?/g, "\n");
      const separator = like && like.valueStart > like.keyEnd ? separatorOf(sample.text, like) : " = ";
      return `${comment ? `/* ${comment} */\n` : ""}${quote(String(name))}${separator}${quote(text)};`;
    },
  };
}
