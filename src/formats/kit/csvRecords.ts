import { FormatError } from "../format.ts";
import { partLimit, tooMany } from "./limits.ts";
import { blanksAfter, isLineBreak, lineAt, pastLineBreak } from "./lines.ts";

export interface Cell {
  readonly start: number;
  readonly end: number;
  /** A line end within it is `\n`. */
  readonly text: string;
  readonly isQuoted: boolean;
}

/** A row of a CSV file. It has at least one cell. */
export interface CsvRecord {
  readonly start: number;
  /** Before the line break. */
  readonly end: number;
  readonly cells: readonly Cell[];
}

/** RFC 4180, with any separator and line end. A quote within an unquoted cell is a character, as in spreadsheets. */
export function* recordsOf(text: string, separator: string, mostCells: number = partLimit): Generator<CsvRecord, void> {
  let count = 0;
  for (let start = 0; start < text.length; ) {
    const cells: Cell[] = [];
    let end = start - 1;
    do {
      if (++count > mostCells || cells.length >= partLimit)
        throw new FormatError(tooMany("cells"), lineAt(text, start));
      const cell = cellAt(text, end + 1, separator);
      cells.push(cell);
      end = cell.end;
    } while (text[end] === separator);
    yield { start, end, cells };
    start = pastLineBreak(text, end);
  }
}

function cellAt(text: string, start: number, separator: string): Cell {
  const ends = (at: number): boolean => at >= text.length || text[at] === separator || isLineBreak(text[at]);
  const pastSpaces = (at: number): number => (separator === "\t" ? at : blanksAfter(text, at));
  const open = pastSpaces(start);
  if (text[open] !== '"') {
    let end = start;
    while (!ends(end)) end++;
    return { start, end, text: text.slice(start, end), isQuoted: false };
  }
  let close = text.indexOf('"', open + 1);
  while (close !== -1 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  if (close === -1) {
    throw new FormatError("A quoted cell is never closed. The file may be half saved.", lineAt(text, start));
  }
  const end = pastSpaces(close + 1);
  if (!ends(end)) {
    throw new FormatError('A cell goes on after its closing quote. Write a quote within it as "".', lineAt(text, end));
  }
  return {
    start,
    end,
    text: text
      .slice(open + 1, close)
      .replaceAll('""', '"')
      .replace(/\r\n/g, "\n"),
    isQuoted: true,
  };
}

/** Quotes the text where it needs it, or `always`. Line breaks within a cell stay `\n`, as Excel writes them. */
export function spellCell(text: string, separator: string, always = false): string {
  const needsQuotes = always || text.includes(separator) || /["\r\n]|^\s|\s$/.test(text);
  return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
}

export interface Header {
  readonly separator: string;
  readonly record: CsvRecord;
}

/** The first of the top 20 rows that is a header under some separator. A title or Excel's `sep=;` may stand above. */
export function findHeader(text: string, isHeader: (names: readonly string[]) => boolean): Header | undefined {
  let best: Header | undefined;
  for (const separator of [",", ";", "\t", "|"]) {
    try {
      let count = 0;
      for (const record of recordsOf(text, separator)) {
        if (++count > 20 || record.start >= (best?.record.start ?? text.length)) break;
        if (isHeader(record.cells.map((cell) => cell.text.trim()))) best = { separator, record };
      }
    } catch (error) {
      // Under the wrong separator, quotes stand in the wrong places.
      if (!(error instanceof FormatError)) throw error;
    }
  }
  return best;
}
