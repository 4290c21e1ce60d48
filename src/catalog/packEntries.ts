import { hash } from "node:crypto";
import type { Entry } from "./entry.ts";
import { hashLength, hashText } from "./hashText.ts";
import { keyId } from "./key.ts";

/**
 * A list of entries as a few blocks of bytes. They lie outside the JavaScript heap, which is allowed to grow to several
 * times what it holds, and the index stores them as they are. Text is in UTF-16, so that offsets count characters.
 */
export interface PackedEntries {
  /** The id of each key, and a line break. */
  readonly ids: Buffer;
  /** Equal for lists with the same keys in the same order. */
  readonly idsDigest: string;
  /** Each entry's text, and then its other fields as JSON, if it has any. */
  readonly texts: Buffer;
  /** The hash of each text. */
  readonly hashes: string;
  /** A row for each entry. */
  readonly rows: Uint32Array;
}

/** The numbers of a row. The ends are offsets into `ids` and `texts`. An entry with no line has 0. */
export const column = { idEnd: 0, textEnd: 1, fieldsEnd: 2, line: 3, isMarked: 4 } as const;
export const rowLength = 5;

/** A user's own format may put anything else on an entry. */
const otherFields: Record<Exclude<keyof Entry, "key" | "text" | "line">, true> = {
  comment: true,
  context: true,
  locked: true,
  computed: true,
  optional: true,
  verbatim: true,
  approved: true,
  unreviewed: true,
  outdated: true,
  earlierSource: true,
  maxLength: true,
  syntax: true,
  pluralSelector: true,
  allArguments: true,
  hasOwnShape: true,
  keep: true,
  accessKey: true,
};

/** `earlier` is an older version of the list. The texts at either end that it has too are not hashed again. */
export function packEntries(entries: readonly Entry[], earlier?: PackedEntries): PackedEntries {
  const rows = new Uint32Array(entries.length * rowLength);
  let ids = "";
  let texts = "";
  let row = 0;
  for (const entry of entries) {
    ids += `${keyId(entry.key)}\n`;
    rows[row + column.idEnd] = ids.length;
    texts += entry.text;
    rows[row + column.textEnd] = texts.length;
    const fields = otherFieldsOf(entry);
    if (fields) texts += JSON.stringify(fields);
    rows[row + column.fieldsEnd] = texts.length;
    rows[row + column.line] = entry.line ?? 0;
    if (fields && (entry.approved || entry.locked || entry.outdated || entry.hasOwnShape))
      rows[row + column.isMarked] = 1;
    row += rowLength;
  }
  return {
    ids: Buffer.from(ids, "utf16le"),
    idsDigest: hash("sha256", ids, "base64url"),
    texts: Buffer.from(texts, "utf16le"),
    hashes: hashesOf(entries, earlier),
    rows,
  };
}

function otherFieldsOf(entry: Entry): Partial<Entry> | undefined {
  let fields: Record<string, unknown> | undefined;
  for (const name in entry) {
    if (name === "key" || name === "text" || name === "line" || !Object.hasOwn(otherFields, name)) continue;
    if (entry[name as keyof Entry] === undefined) continue;
    fields ??= {};
    fields[name] = entry[name as keyof Entry];
  }
  return fields;
}

function hashesOf(entries: readonly Entry[], earlier: PackedEntries | undefined): string {
  const hashesOfAll = (some: readonly Entry[]): string[] => some.map(({ text }) => hashText(text));
  if (!earlier) return hashesOfAll(entries).join("");
  const { rows, hashes } = earlier;
  const texts = earlier.texts.toString("utf16le");
  const earlierCount = rows.length / rowLength;
  const isSame = (index: number, earlierIndex: number): boolean => {
    const row = earlierIndex * rowLength;
    const start = row === 0 ? 0 : rows[row - rowLength + column.fieldsEnd];
    return entries[index]?.text === texts.slice(start, rows[row + column.textEnd]);
  };
  const shorter = Math.min(entries.length, earlierCount);
  let head = 0;
  let tail = 0;
  while (head < shorter && isSame(head, head)) head++;
  while (head + tail < shorter && isSame(entries.length - 1 - tail, earlierCount - 1 - tail)) tail++;
  return [
    hashes.slice(0, head * hashLength),
    hashesOfAll(entries.slice(head, entries.length - tail)).join(""),
    hashes.slice((earlierCount - tail) * hashLength),
  ].join("");
}
