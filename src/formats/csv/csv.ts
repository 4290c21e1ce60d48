import { foldCulture, parseCulture } from "../../catalog/culture.ts";
import type { Change, Entry } from "../../catalog/entry.ts";
import { cultureOfName, languageName } from "../../catalog/languageName.ts";
import { type Edit, type EditContext, type EditResult, type Format, FormatError, type ReadContext } from "../format.ts";
import { type CsvRecord, recordsOf, spellCell } from "../kit/csvRecords.ts";
import { parseModel, refuseConflicts, whyNotPlain } from "../kit/guards.ts";
import { isBlank, leadStart, lineAt, lineCounter, lineEnd } from "../kit/lines.ts";
import { editAsNew } from "../kit/records/insertRecords.ts";
import { anchor, type Held, type Setting, sortChanges, whyNested } from "../kit/sortChanges.ts";
import { suffixPlurals } from "../kit/suffixPlurals.ts";
import { type Columns, findTableHeader } from "./columns.ts";

/** One file for all cultures, with a row for each key and a column for each culture. */
export const csv: Format = {
  keyIsText: false,
  plurals: suffixPlurals,
  cultures: (text) => (isBlank(text) ? [] : [...parseTable(text).columns.cultures.values()]),
  read: readCsv,
  edit: editCsv,
};

interface Table {
  readonly text: string;
  readonly separator: string;
  readonly header: CsvRecord;
  readonly columns: Columns;
  /** Those below the header that are not blank. */
  readonly records: readonly CsvRecord[];
}

interface Row extends Held {
  readonly record: CsvRecord;
}

// Each culture reads the same text in turn.
let latest: Table | undefined;

function parseTable(text: string): Table {
  if (latest?.text === text) return latest;
  refuseConflicts(text);
  const found = findTableHeader(text);
  if (!found) throw new FormatError('The file has no header that names cultures, as "key,en,de" does.', 1);
  const { separator, columns, record: header } = found;
  const records = [...recordsOf(text, separator)].filter(
    ({ start, end }) => start > header.start && !isBlank(text.slice(start, end)),
  );
  // An unquoted separator has shifted such a row's texts into other cultures' columns.
  const long = records.find(
    ({ cells }) =>
      cells.length > header.cells.length && cells.slice(header.cells.length).some((cell) => !isBlank(cell.text)),
  );
  if (long) {
    const message = `The row has more cells than the header. Put quotes around a text that holds ${JSON.stringify(separator)}.`;
    throw new FormatError(message, lineAt(text, long.start));
  }
  latest = { text, separator, header, columns, records };
  return latest;
}

function columnOf({ text, header, columns }: Table, { culture, spelling = culture }: ReadContext): number | undefined {
  const [first, second] = [...columns.cultures].filter(
    ([, name]) => foldCulture(name) === foldCulture(spelling) || parseCulture(name) === culture,
  );
  if (second) throw new FormatError(`Two columns are named for ${culture}. Remove one.`, lineAt(text, header.start));
  return first?.[0];
}

function rowsOf({ records, columns, header, text }: Table, column: number | undefined): Row[] {
  // In a file that is typed as `key, en, de`, the space belongs to the separator.
  const isSpaced = header.cells.length > 1 && header.cells.slice(1).every(({ start }) => text[start] === " ");
  return records.flatMap((record) => {
    const name = record.cells[columns.key];
    const cell = column === undefined ? undefined : record.cells[column];
    if (!name || isBlank(name.text)) return [];
    const words =
      !cell || cell.isQuoted ? (cell?.text ?? "") : isSpaced || isBlank(cell.text) ? cell.text.trim() : cell.text;
    return { key: [name.isQuoted ? name.text : name.text.trim()], text: words, record };
  });
}

function readCsv(text: string, context: ReadContext): Entry[] {
  if (isBlank(text)) return [];
  const table = parseTable(text);
  const column = columnOf(table, context);
  if (column === undefined && context.isSource) {
    const message = `The header has no column for the source culture, ${context.culture}. Add one, or set "sourceCulture".`;
    throw new FormatError(message, lineAt(text, table.header.start));
  }
  const lineOf = lineCounter(text);
  return rowsOf(table, column).flatMap(({ key, text, record }) => {
    const comment = record.cells[table.columns.comment ?? -1]?.text.trim();
    // Every culture has a cell in every row, so an empty one says nothing.
    if (text === "" && !context.isSource) return [];
    return { key, text, line: lineOf(record.start), ...(comment && { comment }) };
  });
}

function editCsv(text: string, changes: readonly Change[], context: EditContext): EditResult {
  if (!isBlank(text)) return editTable(parseTable(text), changes, context);
  const model = parseModel(context.model || undefined, parseTable);
  const ending = model ? /[\r\n]*$/.exec(model.text.slice(-2))?.[0] && lineEnd(model.text) : "\n";
  const empty =
    (model?.text.slice(0, model.header.end) ?? `key,${context.spelling ?? context.culture}`) + (ending ?? "");
  return editAsNew(text, empty, (table) => editTable(parseTable(table), changes, context));
}

function editTable(table: Table, changes: readonly Change[], context: EditContext): EditResult {
  const { text, separator, header, columns } = table;
  const own = columnOf(table, context);
  const column = own ?? header.cells.length;
  const rows = rowsOf(table, own);
  const { replaced, removed, added, refused } = sortChanges(rows, changes, { whyRefused });
  const quotesAll = header.cells.every((cell) => cell.isQuoted);
  const spell = (words: string, isQuoted = false): string => spellCell(words, separator, quotesAll || isQuoted);
  const edits: Edit[] = [];
  const setCell = ({ cells, end }: CsvRecord, words: string): void => {
    const cell = cells[column];
    if (cell) edits.push({ start: cell.start, end: cell.end, text: spell(words, cell.isQuoted && words !== "") });
    else edits.push({ start: end, end, text: separator.repeat(column + 1 - cells.length) + spell(words) });
  };

  const texts = new Map(
    [...replaced].flatMap(([row, change]) => (row.text === change.text ? [] : [[row.record, change.text] as const])),
  );
  if (own === undefined && texts.size + added.length > 0) {
    const name = columns.hasNames ? languageName(context.culture) : "";
    setCell(header, name && cultureOfName(name) === context.culture ? name : (context.spelling ?? context.culture));
    for (const record of table.records) if (!texts.has(record) && record.cells.length === column) setCell(record, "");
  }
  for (const [record, words] of texts) setCell(record, words);

  const gone = new Set<Row>();
  for (const row of removed) {
    const { cells, start, end } = row.record;
    const ownColumns = [columns.key, columns.comment, column];
    const holdsMore = cells.some((cell, index) => !ownColumns.includes(index) && cell.text !== "");
    if (!holdsMore) edits.push({ start: leadStart(text, start), end, text: "" });
    else if (row.text !== "") setCell(row.record, "");
    if (!holdsMore) gone.add(row);
  }

  const eol = lineEnd(text.slice(header.end, header.end + 2)) ?? lineEnd(context.model ?? "") ?? "\n";
  const spellRow = ({ key, text: words }: Setting): string =>
    Array.from({ length: Math.max(header.cells.length, column + 1) }, (_, index) =>
      spell(index === column ? words : index === columns.key ? String(key[0]) : ""),
    ).join(separator);
  for (const [row, group] of anchor(
    rows.filter((each) => !gone.has(each)),
    added,
    context.order,
  )) {
    const { end } = row?.record ?? header;
    edits.push({ start: end, end, text: group.map((change) => eol + spellRow(change)).join("") });
  }
  return { edits, refused };
}

function whyRefused(change: Setting, row: Row | undefined): string | undefined {
  const whole = `${row ? "" : change.key[0]} ${change.text}`;
  if (whole.includes("\r")) return "A cell cannot hold a carriage return.";
  // A spreadsheet would run it, and the usual guard, an apostrophe, would show in the application.
  // `- file(s)` calls no function.
  if (/^\s*(?:=\s*[\w("']|[-+@].*(?:\w\((?![a-z]{1,3}\))|\|.*!))/s.test(change.text))
    return "A spreadsheet would take the text for a formula.";
  return whyNested(change) ?? whyNotPlain(whole);
}
