import { FormatError } from "../formats/format.ts";
import { type EditableCatalogLedger, Ledger } from "./Ledger.ts";

const version = 1;
const header = "# Written by locsync, to tell its own texts from people's. Commit it. On a conflict, keep both sides.";
const recordLine = /^([^\t]+)\t(\[[^\t]*\])\t([^\t]+)\t(human|machine)\t([\da-f]{12})\t([\da-f]{12})$/;
type Fields = Readonly<Record<1 | 2 | 3 | 4 | 5 | 6, string>>;

/** `isTidy` is false where lines were passed over, as conflict markers are. Throws for a later format version. */
export function parseLedger(text: string): { ledger: Ledger; isTidy: boolean } {
  const ledger = new Ledger();
  let isTidy = true;
  let lastName: string | undefined;
  let catalog: EditableCatalogLedger | undefined;
  for (const row of text.split(/\r\n?|\n/)) {
    const line = row.trimEnd();
    const fields = recordLine.exec(line) as Fields | null;
    if (fields) {
      // Destructuring an array runs its iterator, which here would cost as much as the match.
      const { 1: name, 2: keyId, 3: culture, 4: author, 5: sourceHash, 6: textHash } = fields;
      if (name !== lastName) [lastName, catalog] = [name, ledger.of(unescapeId(name))];
      catalog?.add(culture, keyId, { author: author === "human" ? "human" : "machine", sourceHash, textHash });
    } else if (line.endsWith("\tkey-is-text")) {
      ledger.of(unescapeId(line.slice(0, line.lastIndexOf("\t")))).keyIsText = true;
    } else if (/^version \d+$/.test(line)) {
      if (Number(line.slice(8)) > version) throw new FormatError(`It is in format ${line}. Upgrade locsync to use it.`);
    } else if (line !== "" && !line.startsWith("#")) {
      isTidy = false;
    }
  }
  return { ledger, isTidy };
}

/** Sorted lines that each stand alone, by key before culture, so that branches which add different keys merge. */
export function formatLedger(ledger: Ledger): string {
  const lines: string[] = [];
  for (const [id, catalog] of ledger.catalogs) {
    const name = escapeId(id);
    if (catalog.keyIsText) lines.push(`${name}\tkey-is-text\n`);
    for (const [culture, keys] of catalog.records) {
      for (const [keyId, records] of keys) {
        for (const { author, sourceHash, textHash } of records) {
          lines.push(`${name}\t${keyId}\t${culture}\t${author}\t${sourceHash}\t${textHash}\n`);
        }
      }
    }
  }
  const distinct = lines.sort().filter((line, index) => line !== lines[index - 1]);
  return `${header}\nversion ${version}\n${distinct.join("")}`;
}

function escapeId(id: string): string {
  return id.replace(/[%\t\r\n]/g, encodeURIComponent);
}

function unescapeId(name: string): string {
  return name.replace(/%(25|09|0D|0A)/g, decodeURIComponent);
}
