import { spellCell } from "../../../formats/kit/csvRecords.ts";
import type { ExchangeFormat, SentRow } from "../row.ts";
import { guard } from "./guard.ts";

const header = ["catalog", "key", "culture", "source", "translation", "state", "note", "id"];
const longestCell = 32_767;

export const csvExport: ExchangeFormat = {
  extension: ".csv",
  whyLeftOut(row) {
    const cells = cellsOf(row);
    if (cells.some((cell) => cell.length > longestCell)) return "Excel would cut it short. Use XLIFF.";
    return /[\0\p{Surrogate}]/u.test(cells.join()) ? "CSV cannot hold U+0000 or half a character." : undefined;
  },
  write(rows, separator) {
    const lines = [header, ...rows.map(cellsOf)].map((cells) =>
      cells.map((cell) => spellCell(cell, separator, /[,;\t]/.test(cell))).join(separator),
    );
    // Without the mark, Excel reads UTF-8 as its own code page.
    return `\uFEFF${lines.join("\r\n")}\r\n`;
  },
};

function cellsOf({ catalog, key, culture, source, text, state, note, ticket }: SentRow): string[] {
  return [catalog, key, culture, source, text, state, note, ticket].map((cell) => guard(cell.replace(/\r\n?/g, "\n")));
}
