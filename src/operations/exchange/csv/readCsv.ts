import { FormatError } from "../../../formats/format.ts";
import { type Cell, findHeader, recordsOf } from "../../../formats/kit/csvRecords.ts";
import { refuseConflicts } from "../../../formats/kit/guards.ts";
import { isBlank, lineCounter } from "../../../formats/kit/lines.ts";
import type { ReturnedRow } from "../row.ts";
import { unguard } from "./guard.ts";

const required = ["key", "culture", "translation"];

/** Columns go by their names, so they may be moved, and others added. */
export function readCsv(text: string): ReturnedRow[] {
  refuseConflicts(text);
  const header = findHeader(text, (names) =>
    required.every((name) => names.some((each) => each.toLowerCase() === name)),
  );
  if (!header) throw new FormatError(`It has no header with the columns ${required.join(", ")}.`, 1);
  const names = header.record.cells.map((cell) => cell.text.trim().toLowerCase());
  const lineOf = lineCounter(text);
  const twice = required.find((name) => names.indexOf(name) !== names.lastIndexOf(name));
  if (twice) throw new FormatError(`Two columns are named "${twice}". Rename one.`, lineOf(header.record.start));
  const needed = Math.max(...required.map((name) => names.indexOf(name)));

  // In a file that is typed as `key, culture`, the space belongs to the separator.
  const isSpaced = header.record.cells.slice(1).every(({ start }) => text[start] === " ");
  const wordsOf = (cell: Cell | undefined): string =>
    unguard(isSpaced && !cell?.isQuoted ? (cell?.text.replace(/^ /, "") ?? "") : (cell?.text ?? ""));

  const rows: ReturnedRow[] = [];
  for (const { start, cells } of recordsOf(text, header.separator, Number.POSITIVE_INFINITY)) {
    if (start <= header.record.start || cells.every((cell) => isBlank(cell.text))) continue;
    const line = lineOf(start);
    const cell = (name: string): string | undefined => wordsOf(cells[names.indexOf(name)]) || undefined;
    // A row that has lost or gained cells may hold half a text, or its neighbour's.
    const isCut = cells.length < names.length && cells.length > needed && names.includes("id") && !cell("id");
    if (isCut || cells.slice(names.length).some((each) => !isBlank(each.text))) {
      const advice = `Put quotes around a text that holds ${JSON.stringify(header.separator)} or a line break.`;
      throw new FormatError(`The row has ${cells.length} cells, and the header ${names.length}. ${advice}`, line);
    }
    if (cell("key") === "key" && cell("culture") === "culture") continue;
    rows.push({
      line,
      ticket: cell("id")?.trim(),
      catalog: cell("catalog")?.trim(),
      key: cell("key") ?? "",
      culture: cell("culture")?.trim() ?? "",
      source: cell("source"),
      text: cell("translation") ?? "",
      isReviewed: /^(approved|human)$/i.test(cell("state")?.trim() ?? ""),
    });
  }
  return rows;
}
