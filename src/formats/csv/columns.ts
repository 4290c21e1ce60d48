import { parseCulture } from "../../catalog/culture.ts";
import { findHeader, type Header } from "./records.ts";

/** What the cells of a header say about their columns. */
export interface Columns {
  readonly key: number;
  readonly comment: number | undefined;
  /** The culture as the header spells it, by column. */
  readonly cultures: ReadonlyMap<number, string>;
}

const keyNames = [/^keys?$/i, /^(?:(?:string|text|message|resource)[ _]?)?(?:id|key|name)$|^(?:identifier|term)$/i];
const commentName = /^(?:shared )?(?:comments?|descriptions?|desc|context|notes?)$/i;

/** The header of a table of texts. */
export function findTableHeader(
  text: string,
): (Header & { readonly names: readonly string[]; readonly columns: Columns }) | undefined {
  const header = findHeader(text, (names) => columnsOf(names) !== undefined);
  const names = header?.record.cells.map((cell) => cell.text.trim()) ?? [];
  const columns = columnsOf(names);
  return header && columns && { ...header, names, columns };
}

/** `undefined` where the row names no culture. Where there is no column for keys, the first culture's texts are the keys. */
function columnsOf(names: readonly string[]): Columns | undefined {
  if (names.length < 2) return undefined;
  const named = keyNames.map((pattern) => names.findIndex((name) => pattern.test(name))).find((index) => index >= 0);
  // `id` is Indonesian too, and `No` Norwegian: only what follows the keys can be a culture.
  const firstCulture = names.findIndex((name) => name.toLowerCase() !== "no" && isCulture(name));
  const key = named !== undefined && (names[named] !== "id" || named <= firstCulture) ? named : 0;
  const cultures = new Map<number, string>();
  for (const [index, name] of names.entries()) {
    const spelling = /[([]([\w-]+)[)\]]$/.exec(name)?.[1] ?? name;
    if (index < key || (index === named && index === key) || (/^(?:Id|ID)$/.test(name) && !names.includes("EN")))
      continue;
    if (isCulture(name) || (index > key && /^[a-z]{2,3}[-_][A-Z]\w+$|^[a-z]{2}$/.test(spelling)))
      cultures.set(index, spelling);
  }
  if (![...cultures.values()].some(isCulture) || (cultures.has(key) && cultures.size < 2)) return undefined;
  const comment = names.findIndex((name) => commentName.test(name));
  return { key, comment: comment === -1 ? undefined : comment, cultures };
}

/** `de`, `pt_BR`, or Unity's `German(de)`. */
function isCulture(name: string): boolean {
  return parseCulture(/[([]([\w-]+)[)\]]$/.exec(name)?.[1] ?? name) !== undefined;
}
