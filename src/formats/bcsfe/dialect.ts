import { FormatError } from "../format.ts";
import { whyNotPlain } from "../kit/guards.ts";
import { isBlank, linesOf } from "../kit/lines.ts";
import { CommentRun } from "../kit/rows/CommentRun.ts";
import type { Dialect, Row, RowFile, Speller } from "../kit/rows/row.ts";
import { type Setting, whyNested } from "../kit/sortChanges.ts";

/** It looks like Java's, and shares little with it: nothing is trimmed, and the only escapes are `\n` and `\t`. */
export const dialect: Dialect = { parse, speller };

const decode = (raw: string): string => raw.replaceAll("\\n", "\n").replaceAll("\\t", "\t");
// Python's `splitlines` ends a line at each of these.
// biome-ignore lint/suspicious/noControlCharactersInRegex: see above
const otherLineEnd = /[\r\v\f\x1C-\x1E\x85\u2028\u2029]/;

function parse(text: string): RowFile {
  const rows: Row[] = [];
  const comments = new CommentRun();
  const lines = [...linesOf(text)];
  for (let index = 0, line = lines[0]; line; line = lines[++index]) {
    if (line.text.startsWith("#")) {
      comments.add(line, line.text.slice(1));
      continue;
    }
    const { top, note } = comments.take(line);
    const equals = line.text.indexOf("=");
    if (line.text.startsWith(">"))
      throw new FormatError('A line starts with ">", but no "key=" stands above it.', line.number);
    // The editor takes a line without "=" for a key without a text.
    if (isBlank(line.text) || equals < 0) continue;
    const first = index;
    const opens = isBlank(line.text.slice(equals + 1));
    while (opens && lines[index + 1]?.text.startsWith(">")) index++;
    const more = lines.slice(first + 1, index + 1).map((each) => each.text.slice(1));
    const value = opens ? more.join("\n") : line.text.slice(equals + 1);
    const [{ start }, end] = [line, lines[index]?.end ?? line.end];
    const entry = { key: [line.text.slice(0, equals)], text: decode(value), line: line.number, ...note };
    rows.push({ entry, top, start, end, keyEnd: start + equals, valueStart: start + equals + 1, valueEnd: end });
  }
  return { text, rows };
}

/** Texts are written on one line. The editor drops the entry that directly follows a `>` line, so a block is not safe. */
function speller(file: RowFile): Speller {
  const line = ({ text }: Setting): string => text.replaceAll("\n", "\\n").replaceAll("\t", "\\t");
  return {
    row: (change) => `${change.key[0]}=${line(change)}`,
    value(change, { valueStart, valueEnd }) {
      const isBlock = /[\r\n]/.test(file.text.slice(valueStart, valueEnd));
      return isBlock ? `\n${change.text.replaceAll("\t", "\\t")}`.replaceAll("\n", "\n>") : line(change);
    },
    whyRefused(change) {
      const { key, text } = change;
      const name = String(key[0]);
      if (/^$|^[#>]|[=\n]/.test(name) || otherLineEnd.test(name + text)) return "BCSFE cannot spell this key or text.";
      // Such a line would open a block.
      if (/\\[nt]|=\s*$/.test(text) || isBlank(text))
        return 'BCSFE cannot hold a text that is blank, ends in "=", or has a backslash before an n or a t.';
      return whyNested(change) ?? whyNotPlain(`${name}=${line(change)}`);
    },
  };
}
