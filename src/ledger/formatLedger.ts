import type { Ledger } from "./Ledger.ts";
import type { LedgerLine } from "./LedgerLine.ts";
import { LineParser } from "./LineParser.ts";
import { escapeCatalog, escapeProvider, keyIsTextMark, ledgerVersion, sameCultures } from "./ledgerSyntax.ts";
import { hasSameOrigin, type LedgerRecord } from "./record.ts";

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
 * Only the lines that have changed are formatted. The ledger then holds them as it would after reading the result.
 */
export function formatLedger(ledger: Ledger): string {
  const parser = new LineParser();
  const rows: string[] = [];
  for (const [id, { keyIsText, lines }] of ledger.catalogs) {
    const name = escapeCatalog(id);
    if (keyIsText) rows.push(`\n${name}\t${keyIsTextMark}\n`);
    for (const [keyId, line] of lines) {
      const fields = line.fields ?? formatGroups(groupsOf(line));
      if (fields === "") lines.delete(keyId);
      else {
        if (line.fields === undefined) lines.set(keyId, parser.parse(fields));
        rows.push(`\n${name}\t${keyId}${fields}\n`);
      }
    }
  }
  return `${header}\nversion ${ledgerVersion}\n${rows.sort().join("")}`;
}

function groupsOf(line: LedgerLine): Group[] {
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
  for (const culture of [...new Set(line.cultures())].sort()) {
    for (const record of line.present(culture)) add(culture, record, 0);
    let age = 0;
    for (const record of line.earlier(culture)) add(culture, record, ++age);
  }
  return groups;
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
