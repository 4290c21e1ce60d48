import { FormatError } from "../formats/format.ts";
import { type EditableCatalogLedger, Ledger, type LedgerRecord } from "./Ledger.ts";
import { hashLength, keyIsTextMark, ledgerVersion, sameCultures, unescapeName } from "./ledgerSyntax.ts";

export interface ParsedLedger {
  readonly ledger: Ledger;
  /** False where writing it would change it: it has conflict markers, a key twice, or lines of version 1. */
  readonly isTidy: boolean;
  /** The highest that it states, or 0. */
  readonly version: number;
}

const version1Line = /^([^\t]+)\t(\[[^\t]*\])\t([^\t]+)\t(human|machine)\t([\da-f]{12})\t([\da-f]{12})$/;
const groupField = /^(was )?(human|machine)(?::([^ ]+))? ([\da-f]{12})(?:>([\da-f]{12}))? (\S+) ([\w-]+)(?: (".*"))?$/s;

/** Reads the lines of every version, since a merge can mix them. Throws `FormatError` for a later version. */
export function parseLedger(text: string): ParsedLedger {
  const ledger = new Ledger();
  const cultureLists = new Map<string, readonly string[]>();
  let isTidy = true;
  let version = 0;
  let lastPlace = "";
  for (const row of text.split(/\r\n?|\n/)) {
    const line = row.trimEnd();
    if (line === "") continue;
    const fields = line.split("\t");
    const { 0: name = "", 1: keyId } = fields;
    if (keyId === undefined) {
      if (/^version \d+$/.test(line)) version = Math.max(version, Number(line.slice("version ".length)));
      else if (!line.startsWith("#")) isTidy = false;
      if (version > ledgerVersion) throw new FormatError(`It is in format ${line}. Upgrade locsync to use it.`);
      continue;
    }
    const place = `${name}\t${keyId}`;
    if (place <= lastPlace) isTidy = false;
    lastPlace = place;
    if (keyId === keyIsTextMark) ledger.of(unescapeName(name)).keyIsText = true;
    else if (fields.length < 3 || !keyId.startsWith("[")) isTidy = false;
    else if (version1Line.test(line)) {
      readVersion1(ledger.of(unescapeName(name)), keyId, fields);
      isTidy = false;
    } else if (!readGroups(ledger.of(unescapeName(name)), keyId, fields.slice(2), cultureLists)) isTidy = false;
  }
  return { ledger, isTidy: isTidy && version !== 1, version };
}

function readVersion1(catalog: EditableCatalogLedger, keyId: string, fields: readonly string[]): void {
  const { 2: culture = "", 3: author, 4: sourceHash = "", 5: textHash = "" } = fields;
  catalog.add(culture, keyId, { author: author === "human" ? "human" : "machine", sourceHash, textHash });
}

/** Returns false where a group is damaged. That group and those after it are passed over. */
function readGroups(
  catalog: EditableCatalogLedger,
  keyId: string,
  groups: readonly string[],
  cultureLists: Map<string, readonly string[]>,
): boolean {
  const sourceTexts = new Map<string, string | undefined>();
  let cultures: readonly string[] = [];
  for (const group of groups) {
    const match = groupField.exec(group);
    if (!match) return false;
    // Destructuring an array runs its iterator, which here would cost as much as the match.
    const {
      1: was,
      2: by,
      3: type,
      4: sourceHash = "",
      5: laterSourceHash,
      6: list = "",
      7: packed = "",
      8: json,
    } = match;
    if (list !== sameCultures) {
      cultures = cultureLists.get(list) ?? list.split(",");
      cultureLists.set(list, cultures);
    }
    const hashes = Buffer.from(packed, "base64url").toString("hex");
    if (hashes.length !== cultures.length * hashLength) return false;
    if (json) sourceTexts.set(sourceHash, parseString(json));
    const sourceText = sourceTexts.get(sourceHash);
    const author = by === "human" ? "human" : "machine";
    const provider = type?.includes("%") ? unescapeName(type) : type;
    for (let index = 0; index < cultures.length; index++) {
      const textHash = hashes.slice(index * hashLength, (index + 1) * hashLength);
      const record: LedgerRecord = { author, provider, sourceHash, sourceText, laterSourceHash, textHash };
      if (was) catalog.addEarlier(cultures[index] as string, keyId, record);
      else catalog.add(cultures[index] as string, keyId, record);
    }
  }
  return true;
}

function parseString(json: string): string | undefined {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
