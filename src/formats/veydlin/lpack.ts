import type { Change } from "../../catalog/entry.ts";
import { keyId } from "../../catalog/key.ts";
import { type Edit, type EditResult, type Format, FormatError } from "../format.ts";
import { refuseConflicts, whyNotPlain } from "../kit/guards.ts";
import { isBlank, lineEnd, linesOf } from "../kit/lines.ts";
import { type Block, removeBlocks } from "../kit/rows/spliceBlocks.ts";
import { type Cell, packFormat } from "./packFormat.ts";

interface Row extends Cell, Block {
  readonly separator: string;
  readonly valueStart: number;
}

/** Blocks of `code: text` lines, with blank lines between them. */
export const lpack: Format = packFormat({
  cells: (text) => parse(text).map(({ key, text: value, line }) => ({ key, text: value, line })),
  whyRefused: (text) =>
    text !== text.trim() || /[\r\n]|^\x85|\x85$/.test(text)
      ? "An .lpack text is one line, with no white space around it."
      : whyNotPlain(text),
  edit,
});

function parse(text: string): Row[] {
  refuseConflicts(text);
  const rows: Row[] = [];
  let block = 0;
  for (const { text: content, start, end, number } of linesOf(text)) {
    if (isBlank(content)) {
      if (rows.at(-1)?.key[0] === block) block++;
      continue;
    }
    const [head, code = "", separator = ""] = /^\s*([^\s:]+)(\s*:\s*)/.exec(content) ?? [];
    if (head === undefined) throw new FormatError('The line is not a code and a text, as in "de: Hallo".', number);
    const value = content.slice(head.length).trim();
    rows.push({
      key: [block, code],
      text: value,
      line: number,
      start,
      end,
      separator,
      valueStart: start + head.length,
    });
  }
  return rows;
}

function edit(text: string, changes: readonly Change[]): EditResult {
  const rows = parse(text);
  const eol = lineEnd(text) ?? "\n";
  const separator = rows.find((row) => row.text)?.separator.replace(/\s+/g, " ") ?? ": ";
  const present = new Map(rows.map((row) => [keyId(row.key), row]));
  const removed = new Set(
    changes.filter((change) => change.text === undefined).map(({ key }) => present.get(keyId(key))),
  );
  const ends = new Map(rows.filter((row) => !removed.has(row)).map((row) => [row.key[0], row.end]));
  const edits: Edit[] = [];
  const fresh = new Map<unknown, string[]>();
  for (const { key, text: value } of changes) {
    if (value === undefined) continue;
    const [row, end, line] = [present.get(keyId(key)), ends.get(Number(key[0])), key[1] + separator + value];
    if (row)
      edits.push({
        start: row.valueStart,
        end: row.valueStart + row.text.length,
        text: (row.text || row.separator.endsWith(" ") ? "" : " ") + value,
      });
    else if (end !== undefined) edits.push({ start: end, end, text: eol + line });
    else fresh.set(key[0], [...(fresh.get(key[0]) ?? []), line]);
  }
  const blocks = [...fresh.values()].map((lines) => lines.join(eol)).join(eol + eol);
  const last = [...ends.values()].at(-1);
  if (blocks && last === undefined) edits.push({ start: 0, end: text.length, text: blocks + eol });
  else if (blocks && last !== undefined) edits.push({ start: last, end: last, text: eol + eol + blocks });
  return {
    edits: [
      ...edits,
      ...removeBlocks(
        text,
        rows.filter((row) => removed.has(row)),
      ),
    ],
    refused: [],
  };
}
