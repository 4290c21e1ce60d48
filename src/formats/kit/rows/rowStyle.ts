import { blanksAfter } from "../lines.ts";
import type { Row } from "./row.ts";

/** The indentation of a row's key. */
export function indentOf(text: string, row: Row | undefined): string {
  return row ? text.slice(row.start, blanksAfter(text, row.start)) : "";
}

/** What stands between a row's key and its value. Several spaces line values up, which a new row cannot follow. */
export function separatorOf(text: string, row: Row | undefined): string {
  const found = row ? text.slice(row.keyEnd, row.valueStart).replace(/[ \t]{2,}/g, " ") : "";
  if (!/^[ \t]?[=:]?[ \t]?$/.test(found) || found === "") return "=";
  return row?.entry.text === "" && /^ [=:]$/.test(found) ? `${found} ` : found;
}
