import { FormatError } from "../formats/format.ts";
import { EditableCatalogLedger, Ledger, type LedgerRecord } from "./Ledger.ts";
import {
  hashLength,
  keyIsTextMark,
  ledgerVersion,
  packedHashLength,
  sameCultures,
  unescapeName,
} from "./ledgerSyntax.ts";

export interface ParsedLedger {
  readonly ledger: Ledger;
  /** False where writing it would change it: it has conflict markers, a key twice, or lines of version 1. */
  readonly isTidy: boolean;
  /** The highest that it states, or 0. */
  readonly version: number;
}

const version1Fields = /^([^\t]+)\t(human|machine)\t([\da-f]{12})\t([\da-f]{12})$/;
/** One group, with the tab before it. */
const groupField =
  /\t(was )?(human|machine)(?::([^ \t]+))? ([\da-f]{12})(?:>([\da-f]{12}))? (\S+) ([\w-]+)(?: "([^\t]*)")?(?=\t|$)/y;

/** The records of one group, before their hashes are decoded. */
interface Group {
  readonly catalog: EditableCatalogLedger;
  readonly keyId: string;
  readonly cultures: readonly string[];
  readonly match: RegExpExecArray;
  readonly sourceText: string | undefined;
}

/** Reads the lines of every version, since a merge can mix them. Throws `FormatError` for a later version. */
export function parseLedger(text: string): ParsedLedger {
  const ledger = new Ledger();
  const groups: Group[] = [];
  const lines: { readonly catalog: EditableCatalogLedger; readonly keyId: string; readonly fields: string }[] = [];
  const cultureLists = new Map<string, readonly string[]>();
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
    // A copy, because a slice of the file's text is slow to compare, and each culture's map compares it many times.
    const keyId = Buffer.from(line.slice(nameEnd + 1, keyEnd < 0 ? undefined : keyEnd)).toString();
    if (name !== lastName) {
      if (lastName !== undefined && `${name}\t` < `${lastName}\t`) isTidy = false;
      [lastName, catalog] = [name, ledger.of(unescapeName(name))];
    } else if (keyId <= lastKey) isTidy = false;
    lastKey = keyId;

    if (keyId === keyIsTextMark) catalog.keyIsText = true;
    else if (keyEnd < 0 || !keyId.startsWith("[")) isTidy = false;
    else if (readGroups(catalog, keyId, line, keyEnd, cultureLists, groups)) {
      lines.push({ catalog, keyId, fields: line.slice(keyEnd) });
    } else {
      readVersion1(catalog, keyId, line.slice(keyEnd + 1));
      isTidy = false;
    }
  }
  addRecords(groups);
  // Otherwise a key's records may come from several lines, which a save must merge.
  if (isTidy) for (const { catalog, keyId, fields } of lines) catalog.lines.set(keyId, { keyId, fields });
  return { ledger, isTidy: isTidy && version !== 1, version };
}

function readVersion1(catalog: EditableCatalogLedger, keyId: string, fields: string): void {
  const match = version1Fields.exec(fields);
  if (!match) return;
  // Destructuring an array runs its iterator, which here would cost as much as the match.
  const { 1: culture = "", 2: author, 3: sourceHash = "", 4: textHash = "" } = match;
  catalog.add(culture, keyId, { author: author === "human" ? "human" : "machine", sourceHash, textHash });
}

/** Adds a line's groups to `groups`. Returns false where one is damaged: it and those after it are passed over. */
function readGroups(
  catalog: EditableCatalogLedger,
  keyId: string,
  line: string,
  start: number,
  cultureLists: Map<string, readonly string[]>,
  groups: Group[],
): boolean {
  const first = groups.length;
  let cultures: readonly string[] | undefined;
  for (groupField.lastIndex = start; groupField.lastIndex < line.length; ) {
    const match = groupField.exec(line);
    if (!match) return false;
    const { 4: sourceHash, 6: list = "", 7: packed = "", 8: spelled } = match;
    if (list !== sameCultures) {
      if (!cultureLists.has(list)) cultureLists.set(list, list.split(","));
      cultures = cultureLists.get(list);
    }
    if (!cultures || packed.length !== cultures.length * packedHashLength) return false;
    const sourceText =
      spelled === undefined
        ? groups.slice(first).find((group) => group.match[4] === sourceHash && group.sourceText !== undefined)
            ?.sourceText
        : unescapeText(spelled);
    groups.push({ catalog, keyId, cultures, match, sourceText });
  }
  return true;
}

/** The hashes of all groups are decoded in one call, which is many times faster than a call for each. */
function addRecords(groups: readonly Group[]): void {
  const hashes = Buffer.from(groups.map(({ match }) => match[7]).join(""), "base64url").toString("hex");
  let at = 0;
  for (const { catalog, keyId, cultures, match, sourceText } of groups) {
    const { 1: was, 2: by, 3: type, 4: sourceHash = "", 5: laterSourceHash } = match;
    const author = by === "human" ? "human" : "machine";
    const provider = type?.includes("%") ? unescapeName(type) : type;
    for (let index = 0; index < cultures.length; index++, at += hashLength) {
      const textHash = hashes.slice(at, at + hashLength);
      const record: LedgerRecord = { author, provider, sourceHash, sourceText, laterSourceHash, textHash };
      if (was) catalog.addEarlier(cultures[index] as string, keyId, record);
      else catalog.add(cultures[index] as string, keyId, record);
    }
  }
}

function unescapeText(spelled: string): string | undefined {
  try {
    return spelled.includes("\\") ? JSON.parse(`"${spelled}"`) : spelled;
  } catch {
    return undefined;
  }
}
