import { parseCulture } from "../../catalog/culture.ts";
import { cultureOfName } from "../../catalog/languageName.ts";
import { findHeader, type Header } from "../kit/csvRecords.ts";

/** What the cells of a header say about their columns. */
export interface Columns {
  readonly key: number;
  readonly comment: number | undefined;
  /** The culture as the header spells it, by column. */
  readonly cultures: ReadonlyMap<number, string>;
  /** The header says `English`, not `en`. */
  readonly hasNames: boolean;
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

/** `undefined` where the row names no culture. Without a column for keys, the first culture's texts are the keys. */
function columnsOf(names: readonly string[]): Columns | undefined {
  if (names.length < 2) return undefined;
  // Looking names up takes tens of milliseconds.
  const hasNames = names.some((name) => /^english$/i.test(name));
  const spellings = names.map((name) => spellingOf(name, hasNames));
  const named = keyNames.map((pattern) => names.findIndex((name) => pattern.test(name))).find((index) => index >= 0);
  // `id` is Indonesian too, and `No` Norwegian: they are cultures only behind the keys.
  const firstCulture = spellings.findIndex((each) => each.toLowerCase() !== "no" && parseCulture(each));
  const key = named !== undefined && (names[named] !== "id" || named <= firstCulture) ? named : 0;
  const cultures = new Map<number, string>();
  for (const [index, spelling] of spellings.entries()) {
    const isId = /^(?:Id|ID)$/.test(spelling) && !names.includes("EN");
    const isNumbering = index < key && /^(?:id|no)$/i.test(spelling);
    if (isNumbering || (index === named && index === key) || isId) continue;
    const looksLikeOne = index > key && /^[a-z]{2,3}[-_][A-Z]\w+$|^[a-z]{2}$/.test(spelling);
    if (looksLikeOne || parseCulture(spelling)) cultures.set(index, spelling);
  }
  if (![...cultures.values()].some(parseCulture) || (cultures.has(key) && cultures.size < 2)) return undefined;
  const comment = names.findIndex((name) => commentName.test(name));
  return { key, comment: comment === -1 ? undefined : comment, cultures, hasNames };
}

/** The tag in `pt_BR`, in Unity's `German(de)`, or of `German`. */
function spellingOf(name: string, hasNames: boolean): string {
  // `Notes (English)` is no language.
  const isLanguage = hasNames && cultureOfName(name.replace(/\(.*/s, "")) !== undefined;
  return (isLanguage ? cultureOfName(name) : /[([]([\w-]+)[)\]]$/.exec(name)?.[1]) ?? name;
}
