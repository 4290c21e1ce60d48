import type { Key } from "../../catalog/key.ts";
import { type Format, FormatError, type ReadContext } from "../format.ts";
import { parseModel, whyNotPlain } from "../kit/guards.ts";
import { blanksAfter, isBlank, type Line, linesOf } from "../kit/lines.ts";
import { CommentRun } from "../kit/rows/CommentRun.ts";
import { commentLines } from "../kit/rows/commentLines.ts";
import type { Row, RowFile, Section, Speller } from "../kit/rows/row.ts";
import { rowFormat } from "../kit/rows/rowFormat.ts";
import { indentOf, separatorOf } from "../kit/rows/rowStyle.ts";
import type { Setting } from "../kit/sortChanges.ts";

const quotedValue = /^"([^"\\]*(?:\\.[^"\\]*)*)"(?=\s*(?:[;#].*)?$)/s;

// Readers disagree on comments behind a value, so only what is no punctuation counts: not `Order #5`, or French `a ; b`.
const setOffComment = /(?<![ \t])(?:[ \t]{2,}|\t)[;#]/;
const trailingComment = /(?<![ \t])(?:(?:[ \t]{2,}|\t)#|[ \t]+;)/;

export const ini: Format = rowFormat({ parse: parseIni, speller: iniSpeller });

function parseIni(text: string, context?: ReadContext): RowFile {
  const comment = /^fr\b/.test(context?.culture ?? "") ? setOffComment : trailingComment;
  const rows: Row[] = [];
  const sections: Section[] = [];
  const comments = new CommentRun();
  for (const line of linesOf(text)) {
    const content = line.text.trim();
    if (/^[;#]/.test(content)) {
      comments.add(line, content.slice(1));
      continue;
    }
    const { top, note } = comments.take(line);
    const name = /^\[([^\]]*)\]\s*(?:[;#].*)?$/s.exec(content)?.[1];
    if (name !== undefined) sections.push({ key: [name.trim()], top, end: line.end });
    else if (!isBlank(content)) rows.push(rowOf(line, sections.at(-1)?.key ?? [], top, note, comment));
  }
  return { text, rows, sections };
}

function rowOf(
  { start, end, text, number }: Line,
  section: Key,
  top: number,
  note: { comment?: string },
  comment: RegExp,
): Row {
  const equals = text.indexOf("=");
  const name = text.slice(0, Math.max(equals, 0)).trimEnd();
  if (name === "")
    throw new FormatError("The line is no key=value, [section] or comment. A text must stay on one line.", number);
  const valueStart = blanksAfter(text, equals + 1);
  const rest = text.slice(valueStart).trimEnd();
  if (/^"[^"]*$/.test(rest)) throw new FormatError("The text's quote is not closed on its line.", number);
  const quoted = quotedValue.exec(rest);
  const bare = rest.split(comment, 1)[0]?.trimEnd() ?? "";
  // INI has no standard. These are the escapes that its readers share, and any other backslash is a character.
  const value = (quoted?.[1]?.replaceAll('\\"', '"') ?? bare).replaceAll("\\n", "\n");
  return {
    entry: { key: [...section, name.trimStart()], text: value, line: number, ...note },
    top,
    start,
    end,
    keyEnd: start + name.length,
    valueStart: start + valueStart,
    valueEnd: start + valueStart + (quoted?.[0] ?? bare).length,
  };
}

function iniSpeller(file: RowFile, model: RowFile | undefined): Speller {
  const sample = file.rows.length > 0 ? file : (model ?? file);
  const isQuoted = (row: Row | undefined): boolean =>
    row !== undefined && quotedValue.test(sample.text.slice(row.valueStart, row.valueEnd));
  const quotesAll =
    sample.rows.length > 0 &&
    sample.rows.every((row) => row.entry.text === "" || isQuoted(row)) &&
    sample.rows.some(isQuoted);
  const value = ({ text }: Setting, row?: Row): string => {
    const line = text.replaceAll("\n", "\\n");
    return quotesAll || isQuoted(row) || /^[\s"]|\s$/.test(line) || trailingComment.test(line)
      ? `"${line.replaceAll('"', '\\"')}"`
      : line;
  };
  const section = (key: Key): string => `[${key[0]}]`;
  return {
    value,
    section,
    row: (change, like) =>
      [
        ...commentLines(";", change.comment),
        indentOf(sample.text, like) + change.key.at(-1) + separatorOf(sample.text, like) + value(change),
      ].join("\n"),
    whyRefused(change, row) {
      const { key, text } = change;
      const spelled = `${key.length > 1 ? `${section(key)}\n` : ""}${key.at(-1)}=${value(change, row)}`;
      const read = parseModel(spelled, parseIni)?.rows[0]?.entry;
      const isSame = read?.text === text && JSON.stringify(read.key) === JSON.stringify(key);
      return whyNotPlain(spelled) ?? (isSame ? undefined : "An INI file cannot spell this key or text.");
    },
  };
}
