import type { Key } from "../../catalog/key.ts";
import { type Format, FormatError } from "../format.ts";
import { isBlank, linesOf } from "../kit/lines.ts";
import { CommentRun } from "../kit/rows/CommentRun.ts";
import type { Row, RowFile, Section, Speller } from "../kit/rows/row.ts";
import { rowFormat } from "../kit/rows/rowFormat.ts";
import { separatorOf } from "../kit/rows/rowStyle.ts";
import type { Setting } from "../kit/sortChanges.ts";
import type { Path } from "./Lines.ts";
import { editByKeys, lexicalFormat } from "./lexicalFormat.ts";
import { escapeLexical, parseParameters, spellParameters, unescapeLexical } from "./parameters.ts";

const rows = rowFormat({ parse, speller });

export const lexicalIni: Format = lexicalFormat({
  parse: (text) =>
    rows.read(text, { culture: "" }).map((entry) => ({
      ...entry,
      path: entry.key.map((segment) => parseParameters(String(segment), entry.line)),
    })),
  edit: editByKeys(rows, keyOf),
});

/** All but the last level go into the section's heading. */
function keyOf(path: Path): Key {
  const heading = spellParameters(path.slice(0, -1).flat(), "[]");
  return [...(heading ? [heading] : []), spellParameters(path.at(-1) ?? [], "= ")];
}

function parse(text: string): RowFile {
  const found: Row[] = [];
  const sections: Section[] = [];
  const comments = new CommentRun();
  for (const line of linesOf(text)) {
    const comment = /^\s*(?:[;#]|\/\/)/.exec(line.text)?.[0];
    if (comment) {
      comments.add(line, line.text.slice(comment.length));
      continue;
    }
    const { top, note } = comments.take(line);
    const heading = /^\s*\[((?:\\.|[^\]\\])*)\]\s*(?:[;#].*)?$/s.exec(line.text)?.[1];
    if (heading !== undefined) sections.push({ key: [heading], top, end: line.end });
    if (heading !== undefined || isBlank(line.text)) continue;
    const [head, lead = "", name = ""] = /^(\s*)((?:\\.|[^ \t\\=])*)[ \t]*=[ \t]*/s.exec(line.text) ?? [];
    if (head === undefined) throw new FormatError("The line is no key = value, [section] or comment.", line.number);
    const { start, end, number } = line;
    const key = [...(sections.at(-1)?.key ?? []), name];
    const entry = { key, text: unescapeLexical(line.text.slice(head.length), ""), line: number, ...note };
    found.push({
      entry,
      top,
      start,
      end,
      keyEnd: start + lead.length + name.length,
      valueStart: start + head.length,
      valueEnd: end,
    });
  }
  return { text, rows: found, sections };
}

function speller(file: RowFile, model: RowFile | undefined): Speller {
  const sample = file.rows.length > 0 ? file : (model ?? file);
  const value = ({ text }: Setting): string => escapeLexical(text, "").replace(/^ /, "\\ ");
  return {
    value,
    whyRefused: () => undefined,
    section: ([heading]) => `[${heading}]`,
    row: (change, like) => change.key.at(-1) + (like ? separatorOf(sample.text, like) : " = ") + value(change),
  };
}
