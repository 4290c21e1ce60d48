import type { Ledger } from "./Ledger.ts";
import type { LedgerLine } from "./LedgerLine.ts";
import { LineParser } from "./LineParser.ts";
import { escapeCatalog, escapeProvider, keyIsTextMark, ledgerVersion, sameCultures } from "./ledgerSyntax.ts";
import { hasSameOrigin, type Origin } from "./record.ts";

const header = "# Written by locsync, to tell its own texts from people's. Commit it. On a conflict, keep both sides.";

/** The records of one key that differ only in culture and text. */
interface Group {
  /** 0 for present records, 1 for the newest earlier ones, and so on. */
  readonly age: number;
  readonly first: Origin;
  sourceText: string | undefined;
  readonly cultures: string[];
  readonly packedHashes: string[];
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

/** By age, and then by their first culture. */
function groupsOf(line: LedgerLine): Group[] {
  const groups: Group[] = [];
  let group: Group | undefined;
  line.forEach((culture, origin, packedHash, age) => {
    if (group?.first !== origin || group.age !== age)
      group = groups.find((each) => each.age === age && hasSameOrigin(each.first, origin));
    if (!group) {
      group = { age, first: origin, sourceText: undefined, cultures: [], packedHashes: [] };
      groups.push(group);
    }
    group.sourceText ??= origin.sourceText;
    insertSorted(group, culture, packedHash);
  });
  const firstCulture = ({ cultures }: Group): string => cultures[0] as string;
  const byCulture = (a: Group, b: Group): number =>
    Number(firstCulture(a) > firstCulture(b)) - Number(firstCulture(a) < firstCulture(b));
  return groups.sort((a, b) => a.age - b.age || byCulture(a, b));
}

/** A text that the group has already is left out. */
function insertSorted({ cultures, packedHashes }: Group, culture: string, packedHash: string): void {
  let at = cultures.length;
  while (at > 0 && (cultures[at - 1] as string) > culture) at--;
  if (at > 0 && cultures[at - 1] === culture && packedHashes[at - 1] === packedHash) return;
  if (at === cultures.length) {
    cultures.push(culture);
    packedHashes.push(packedHash);
  } else {
    cultures.splice(at, 0, culture);
    packedHashes.splice(at, 0, packedHash);
  }
}

function formatGroups(groups: Group[]): string {
  const shown = new Set<string>();
  let fields = "";
  let lastCultures = "";
  for (const { age, first, sourceText, cultures, packedHashes } of groups) {
    const { author, provider, sourceHash, laterSourceHash } = first;
    const by = provider ? `${author}:${escapeProvider(provider)}` : author;
    const source = laterSourceHash ? `${sourceHash}>${laterSourceHash}` : sourceHash;
    const list = cultures.join(",");
    const packed = packedHashes.join("");
    fields += `\t${age > 0 ? "was " : ""}${by} ${source} ${list === lastCultures ? sameCultures : list} ${packed}`;
    lastCultures = list;
    // An earlier machine text is redone when it comes back, so nobody needs to see its source.
    if (sourceText === undefined || shown.has(sourceHash) || (age > 0 && author === "machine")) continue;
    fields += ` ${JSON.stringify(sourceText)}`;
    shown.add(sourceHash);
  }
  return fields;
}
