import iconv from "iconv-lite";
import { parseCulture } from "../../../catalog/culture.ts";
import { FormatError } from "../../../formats/format.ts";
import { windowsCodePage } from "../../../formats/kit/codePages.ts";
import type { ReturnedRow } from "../row.ts";
import { readCsv } from "./readCsv.ts";

/** What Excel's kinds of CSV are saved in, on Windows and on a Mac. */
const codePages = [
  ..."1252 1250 1251 1253 1254 1255 1256 1257 1258 874".split(" ").map((number) => `windows-${number}`),
  ..."Shift_JIS cp949 GBK Big5 macintosh cp850 cp437 cp852 cp866".split(" "),
];

export interface LegacyCsv {
  readonly rows: ReturnedRow[];
  readonly encoding: string;
}

export function readCsvAs(bytes: Buffer, encoding: string): ReturnedRow[] {
  const text = iconv.decode(bytes, encoding);
  if (text.includes("\uFFFD")) throw new FormatError(`It is not in ${encoding}. Save it as "CSV UTF-8".`);
  const known = new Map<string, boolean>();
  const holds = (character: string): boolean => {
    if (!known.has(character)) {
      known.set(character, iconv.decode(iconv.encode(character, encoding), encoding) === character);
    }
    return known.get(character) === true;
  };
  return readCsv(text).map((row) => (/^utf/i.test(encoding) ? row : { ...row, holds }));
}

/**
 * Reads a file that is not Unicode, and so does not name its encoding. `score` counts the texts that read as the
 * project has them. Where those do not decide, it is the code page of the file's own culture.
 */
export function readLegacyCsv(bytes: Buffer, score: (rows: readonly ReturnedRow[]) => number): LegacyCsv {
  let fault: unknown;
  const readings = codePages.flatMap((encoding) => {
    try {
      const rows = readCsvAs(bytes, encoding);
      return { encoding, rows, score: score(rows) };
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      fault ??= error;
      return [];
    }
  });
  const most = Math.max(...readings.map((each) => each.score));
  const best = readings.filter((each) => each.score === most);
  const [first] = best;
  if (!first) throw fault;
  const cultures = new Set(first.rows.flatMap((row) => parseCulture(row.culture) ?? []));
  const [usual, other] = new Set([...cultures].map(windowsCodePage));
  const textsOf = ({ rows }: LegacyCsv): string => rows.map((row) => row.text).join("\0");
  const chosen = best.every((each) => textsOf(each) === textsOf(first)) ? first : undefined;
  const found = best.find((each) => each.encoding === usual && other === undefined) ?? chosen;
  if (!found) throw new FormatError('Its encoding is not clear. Save it as "CSV UTF-8", or name it with --encoding.');
  return found;
}

export function isEncoding(name: string): boolean {
  return iconv.encodingExists(name);
}
