import { unicodeEscape } from "../../wording/unicodeEscape.ts";
import type { EditContext, Format } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { linesOf } from "../kit/lines.ts";
import { CommentRun } from "../kit/rows/CommentRun.ts";
import { commentLines } from "../kit/rows/commentLines.ts";
import type { Row, RowFile, Speller } from "../kit/rows/row.ts";
import { rowFormat } from "../kit/rows/rowFormat.ts";
import { indentOf, separatorOf } from "../kit/rows/rowStyle.ts";
import { type Setting, whyNested } from "../kit/sortChanges.ts";

/** As `java.util.Properties` reads them. */
export const properties: Format = {
  inherits: true,
  ...rowFormat({ parse: parseProperties, speller: propertiesSpeller }),
};

const continuation = "\\\\(?:\\r\\n?|\\n)[ \\t\\f]*";
const blanks = `(?:[ \\t\\f]|${continuation})*`;
const keyAndSeparator = new RegExp(
  `^(${blanks})((?:${continuation}|\\\\.|[^\\\\=: \\t\\f])*)${blanks}(?:[=:]${blanks})?`,
  "s",
);
const letters: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r", f: "\f" };
const escapes = new Map(Object.entries(letters).map(([letter, character]) => [character, `\\${letter}`]));

function parseProperties(text: string): RowFile {
  const rows: Row[] = [];
  const comments = new CommentRun();
  const lines = linesOf(text);
  for (const line of lines) {
    const opening = /^[ \t\f]*([#!]|$)/.exec(line.text);
    if (opening?.[1]) {
      comments.add(line, line.text.slice(opening[0].length));
      continue;
    }
    const { top, note } = comments.take(line);
    if (opening) continue;
    let last = line;
    while (isContinued(last.text) && last.end < text.length) {
      last = lines.next().value ?? { ...last, end: text.length };
    }
    const { start } = line;
    const raw = text.slice(start, last.end);
    const [head = "", indent = "", name = ""] = keyAndSeparator.exec(raw) ?? [];
    const value = unescaped(raw.slice(head.length));
    const entry = {
      key: [unescaped(name)],
      text: value,
      line: line.number,
      ...note,
      ...(isMessageFormat(value) && { syntax: "java" }),
    };
    const keyEnd = start + indent.length + name.length;
    rows.push({ entry, top, start, end: last.end, keyEnd, valueStart: start + head.length, valueEnd: last.end });
  }
  return { text, rows };
}

/** A lone apostrophe shows that the text is formatted by something else: MessageFormat would drop it. */
function isMessageFormat(text: string): boolean {
  return /\{\d/.test(text) && !text.replace(/''|'[{}]+'/g, "").includes("'");
}

function isContinued(line: string): boolean {
  let at = line.length;
  while (line[at - 1] === "\\") at--;
  return (line.length - at) % 2 === 1;
}

function unescaped(raw: string): string {
  if (!raw.includes("\\")) return raw;
  // Java wants four digits. Firefox, which reads these files too, takes fewer.
  return raw.replace(/\\(?:(?:\r\n?|\n)[ \t\f]*|u([\da-fA-F]{1,4})|(.)|$)/gs, (_, hex?: string, character = "") =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (letters[character] ?? character),
  );
}

function propertiesSpeller(file: RowFile, model: RowFile | undefined, context: EditContext): Speller {
  const sample = file.rows.length > 0 ? file : (model ?? file);
  const isUpper = /\\u(?=\d*[A-F])[\dA-F]{4}/.test(file.text);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these must be escaped
  const unsafe = takesUnicode(file, context) ? /[\\\0-\x1F\x7F-\x9F\uFEFF\p{Surrogate}]/gu : /[^ -[\]-~]/g;
  const escaped = (text: string): string =>
    text.replace(unsafe, (character) =>
      character === "\\" ? "\\\\" : (escapes.get(character) ?? unicodeEscape(character, isUpper)),
    );
  const value = ({ text }: Setting, separator: string): string =>
    escaped(text).replace(/[=:]/.test(separator) ? /^ / : /^[ =:]/, "\\$&");
  return {
    whyRefused: whyNested,
    value(change, row) {
      const separator = file.text.slice(row.keyEnd, row.valueStart);
      const space = row.entry.text === "" && change.text !== "" && separator === " =" ? " " : "";
      return (separator === "" ? "=" : space) + value(change, separator);
    },
    row(change, like) {
      const separator = change.key[0] === "" ? "=" : separatorOf(sample.text, like);
      const name = escaped(String(change.key[0])).replace(/[ =:]|^[#!<>]/g, "\\$&");
      // Only a blank line ends a last row that asks to be continued.
      const lead = sample === file && like?.end === file.text.length && isContinued(file.text) ? "\n" : "";
      const row = indentOf(sample.text, like) + name + separator + value(change, separator);
      return lead + [...commentLines("#", change.comment), row].join("\n");
    },
  };
}

/** Java 8 reads these files as Latin-1 and later versions as UTF-8. Escapes are right for both, so they are the default. */
function takesUnicode({ text, rows }: RowFile, { siblings = [], files, model }: EditContext): boolean {
  if (rows.some(({ start, end }) => /\P{ASCII}/u.test(text.slice(start, end)))) return true;
  if (/\\u(?!00[0-7])/.test(text)) return false;
  const isUnicode = (other: string | undefined): boolean => /[\u0100-\uFFFF]/.test(other ?? "");
  return isUnicode(model) || siblings.some((path) => isUnicode(parseModel(path, (each) => files?.read(each))));
}
