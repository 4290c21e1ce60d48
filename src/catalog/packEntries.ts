import { hash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { Entry } from "./entry.ts";
import { hashText } from "./hashText.ts";
import { keyId } from "./key.ts";

/**
 * A list of entries as bytes. They lie outside the JavaScript heap, which is allowed to grow to several times what it
 * holds, and the index stores them as they are.
 */
export interface PackedEntries {
  readonly blocks: readonly Block[];
  /** Each entry's line, or 0. They are in no block, since one new entry moves all later ones. */
  readonly lines: Uint32Array;
  /** Equal for lists with the same keys in the same order. */
  readonly idsDigest: string;
}

/** Some hundred entries in a row. Versions of a file share the blocks in which nothing has changed. */
export interface Block {
  readonly firstId: string;
  /** The id of each key, and a line break. */
  readonly ids: Buffer;
  /** Each entry's text, and then its other fields as JSON, if it has any. */
  readonly texts: Buffer;
  /** The hash of each text. */
  readonly hashes: Buffer;
  /** A row for each entry, after one of zeros. */
  readonly rows: Uint32Array;
}

/** The numbers of a row. The ends count bytes of UTF-8 in `ids` and `texts`. */
export const column = { idEnd: 0, textEnd: 1, fieldsEnd: 2, marks: 3 } as const;
export const rowLength = 4;

/** The bits of a row's marks. A text with half a character has no UTF-8, so it stands among the other fields too. */
export const mark = { approved: 1, locked: 2, outdated: 4, hasOwnShape: 8, hasHalfCharacter: 16 } as const;

const mostInBlock = 512;

/** A user's own format may put anything else on an entry. */
const otherFields: Record<Exclude<keyof Entry, "key" | "text" | "line">, true> = {
  comment: true,
  context: true,
  locked: true,
  computed: true,
  optional: true,
  verbatim: true,
  describesCulture: true,
  approved: true,
  unreviewed: true,
  outdated: true,
  earlierSource: true,
  identifier: true,
  maxLength: true,
  syntax: true,
  pluralSelector: true,
  allArguments: true,
  hasOwnShape: true,
  keep: true,
  accessKey: true,
};

/** `earlier` is an older version of the list. Its blocks are taken over where they still hold. */
export function packEntries(entries: readonly Entry[], earlier?: PackedEntries): PackedEntries {
  const ids = entries.map(({ key }) => keyId(key));
  const earlierBlocks = new Map(earlier?.blocks.map((block) => [block.firstId, block]));
  const starts = blockStarts(ids, earlierBlocks);
  const blocks = starts.map((start, index) => {
    const end = starts[index + 1];
    return packBlock(entries.slice(start, end), ids.slice(start, end), earlierBlocks.get(ids[start] as string));
  });
  const lines = new Uint32Array(entries.length);
  for (let index = 0; index < entries.length; index++) lines[index] = entries[index]?.line ?? 0;
  return { blocks, lines, idsDigest: hash("sha256", ids.join("\n"), "base64url") };
}

/** Blocks start at the keys at which earlier ones did. A stretch that is too long for one is divided evenly. */
function blockStarts(ids: readonly string[], earlierBlocks: ReadonlyMap<string, Block>): number[] {
  const starts: number[] = [];
  let start = 0;
  for (let end = 1; end <= ids.length; end++) {
    if (end < ids.length && !earlierBlocks.has(ids[end] as string)) continue;
    const size = Math.ceil((end - start) / Math.ceil((end - start) / mostInBlock));
    for (let at = start; at < end; at += size) starts.push(at);
    start = end;
  }
  return starts;
}

function packBlock(entries: readonly Entry[], keyIds: readonly string[], earlier: Block | undefined): Block {
  const rows = new Uint32Array((entries.length + 1) * rowLength);
  const ids = Buffer.from(`${keyIds.join("\n")}\n`);
  let joined = "";
  let idEnd = 0;
  let end = 0;
  entries.forEach((entry, index) => {
    const row = (index + 1) * rowLength;
    const isWhole = entry.text.isWellFormed();
    const text = isWhole ? entry.text : entry.text.toWellFormed();
    const fields = isWhole ? otherFieldsOf(entry) : { ...otherFieldsOf(entry), text: entry.text };
    const json = fields ? JSON.stringify(fields) : "";
    joined += text + json;
    idEnd += Buffer.byteLength(keyIds[index] as string) + 1;
    rows[row + column.idEnd] = idEnd;
    end += Buffer.byteLength(text);
    rows[row + column.textEnd] = end;
    if (fields) end += Buffer.byteLength(json);
    rows[row + column.fieldsEnd] = end;
    rows[row + column.marks] = fields ? marksOf(entry, isWhole) : 0;
  });
  const texts = Buffer.from(joined);
  const isSame = earlier?.texts.equals(texts) && earlier.ids.equals(ids) && isDeepStrictEqual(earlier.rows, rows);
  if (earlier && isSame) return earlier;
  const hashes = Buffer.from(entries.map(({ text }) => hashText(text)).join(""), "hex");
  return { firstId: keyIds[0] as string, ids, texts, hashes, rows };
}

function marksOf({ approved, locked, outdated, hasOwnShape }: Entry, isWhole: boolean): number {
  return (
    (approved ? mark.approved : 0) |
    (locked ? mark.locked : 0) |
    (outdated ? mark.outdated : 0) |
    (hasOwnShape ? mark.hasOwnShape : 0) |
    (isWhole ? 0 : mark.hasHalfCharacter)
  );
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
