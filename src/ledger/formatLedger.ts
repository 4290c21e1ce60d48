import { type CatalogLedger, culturesIn, type Ledger, type LedgerRecord, recordsIn } from "./Ledger.ts";
import { escapeCatalog, escapeProvider, keyIsTextMark, ledgerVersion, sameCultures } from "./ledgerSyntax.ts";

const header = "# Written by locsync, to tell its own texts from people's. Commit it. On a conflict, keep both sides.";

/** The records of one key that differ only in culture and text. */
interface Group {
  /** 0 for present records, 1 for the newest earlier ones, and so on. */
  readonly age: number;
  readonly first: LedgerRecord;
  sourceText: string | undefined;
  readonly cultures: string[];
  readonly textHashes: string[];
}

/**
 * One sorted line for each key. Each line stands alone, so any mix of two branches' lines can be read.
 * Blank lines stand between them, because git takes changes to neighbouring lines for a conflict.
 */
export function formatLedger(ledger: Ledger): string {
  const lines: string[] = [];
  for (const [id, catalog] of ledger.catalogs) {
    const name = escapeCatalog(id);
    if (catalog.keyIsText) lines.push(`\n${name}\t${keyIsTextMark}\n`);
    const cultures = recordsByCulture(catalog);
    for (const [keyId, line] of catalog.lines) {
      line.fields ??= formatGroups(groupsOf(cultures, keyId));
      if (line.fields === "") catalog.lines.delete(keyId);
      else lines.push(`\n${name}\t${keyId}${line.fields}\n`);
    }
  }
  return `${header}\nversion ${ledgerVersion}\n${lines.sort().join("")}`;
}

interface CultureRecords {
  readonly culture: string;
  readonly present: ReturnType<CatalogLedger["records"]["get"]>;
  readonly earlier: ReturnType<CatalogLedger["records"]["get"]>;
}

function recordsByCulture(catalog: CatalogLedger): CultureRecords[] {
  return [...culturesIn(catalog)]
    .sort()
    .map((culture) => ({ culture, present: catalog.records.get(culture), earlier: catalog.earlier.get(culture) }));
}

function groupsOf(cultures: readonly CultureRecords[], keyId: string): Group[] {
  const groups: Group[] = [];
  const add = (culture: string, record: LedgerRecord, age: number): void => {
    const { sourceText, textHash } = record;
    const group = groups.find((each) => each.age === age && hasSameOrigin(each.first, record));
    if (!group) groups.push({ age, first: record, sourceText, cultures: [culture], textHashes: [textHash] });
    else if (group.cultures.at(-1) !== culture || group.textHashes.at(-1) !== textHash) {
      group.sourceText ??= sourceText;
      group.cultures.push(culture);
      group.textHashes.push(textHash);
    }
  };
  for (const { culture, present, earlier } of cultures) {
    for (const record of recordsIn(present?.get(keyId))) add(culture, record, 0);
    let age = 0;
    for (const record of recordsIn(earlier?.get(keyId))) add(culture, record, ++age);
  }
  return groups;
}

function hasSameOrigin(a: LedgerRecord, b: LedgerRecord): boolean {
  return (
    a.sourceHash === b.sourceHash &&
    a.author === b.author &&
    a.provider === b.provider &&
    a.laterSourceHash === b.laterSourceHash
  );
}

function formatGroups(groups: Group[]): string {
  const shown = new Set<string>();
  let fields = "";
  let lastCultures = "";
  for (const { age, first, sourceText, cultures, textHashes } of groups.sort((a, b) => a.age - b.age)) {
    const { author, provider, sourceHash, laterSourceHash } = first;
    const by = provider ? `${author}:${escapeProvider(provider)}` : author;
    const source = laterSourceHash ? `${sourceHash}>${laterSourceHash}` : sourceHash;
    const list = cultures.join(",");
    const packed = Buffer.from(textHashes.join(""), "hex").toString("base64url");
    fields += `\t${age > 0 ? "was " : ""}${by} ${source} ${list === lastCultures ? sameCultures : list} ${packed}`;
    lastCultures = list;
    // An earlier machine text is redone when it comes back, so nobody needs to see its source.
    if (sourceText === undefined || shown.has(sourceHash) || (age > 0 && author === "machine")) continue;
    fields += ` ${JSON.stringify(sourceText)}`;
    shown.add(sourceHash);
  }
  return fields;
}
