import { FormatError } from "../formats/format.ts";
import { EditableCatalogLedger, Ledger } from "./Ledger.ts";
import { LineParser } from "./LineParser.ts";
import { keyIsTextMark, ledgerVersion, unescapeName } from "./ledgerSyntax.ts";

export interface ParsedLedger {
  readonly ledger: Ledger;
  /** False where writing it would change it: it has conflict markers, a key twice, or lines of version 1. */
  readonly isTidy: boolean;
  /** The highest that it states, or 0. */
  readonly version: number;
}

const version1Fields = /^\t([^\t]+)\t(human|machine)\t([\da-f]{12})\t([\da-f]{12})$/;

/** Reads the lines of every version, since a merge can mix them. Throws `FormatError` for a later version. */
export function parseLedger(text: string): ParsedLedger {
  const ledger = new Ledger();
  const parser = new LineParser();
  let isTidy = true;
  let version = 0;
  let lastName: string | undefined;
  let lastKey = "";
  let catalog = new EditableCatalogLedger();
  for (const row of text.split(text.includes("\r") ? /[\r\n]+/ : "\n")) {
    const line = row.trimEnd();
    if (line === "") continue;
    const nameEnd = line.indexOf("\t");
    if (nameEnd < 0) {
      if (/^version \d+$/.test(line)) version = Math.max(version, Number(line.slice("version ".length)));
      else if (!line.startsWith("#")) isTidy = false;
      if (version > ledgerVersion) throw new FormatError(`It is in format ${line}. Upgrade locsync to use it.`);
      continue;
    }
    const keyEnd = line.indexOf("\t", nameEnd + 1);
    const name = line.slice(0, nameEnd);
    // A copy, because a slice of the file's text is slow to compare, and a plan looks it up once for each culture.
    const keyId = Buffer.from(line.slice(nameEnd + 1, keyEnd < 0 ? undefined : keyEnd)).toString();
    if (name !== lastName) {
      if (lastName !== undefined && `${name}\t` < `${lastName}\t`) isTidy = false;
      [lastName, catalog] = [name, ledger.of(unescapeName(name))];
    } else if (keyId <= lastKey) isTidy = false;
    lastKey = keyId;

    if (keyId === keyIsTextMark) catalog.keyIsText = true;
    else if (keyEnd < 0 || !keyId.startsWith("[")) isTidy = false;
    else if (!readFields(catalog, keyId, line.slice(keyEnd), parser)) isTidy = false;
  }
  return { ledger, isTidy: isTidy && version !== 1, version };
}

/** Adds a line's records to the catalog. Returns false where the line is damaged, or of version 1. */
function readFields(catalog: EditableCatalogLedger, keyId: string, fields: string, parser: LineParser): boolean {
  const line = parser.parse(fields);
  const known = catalog.lines.get(keyId);
  if (known) known.merge(line);
  else catalog.lines.set(keyId, line);
  if (line.fields !== undefined) return true;
  const match = version1Fields.exec(fields);
  if (match) {
    const { 1: culture = "", 2: author, 3: sourceHash = "", 4: textHash = "" } = match;
    catalog.add(culture, keyId, { author: author === "human" ? "human" : "machine", sourceHash, textHash });
  }
  return false;
}
