import { groupBy } from "../catalog/groupBy.ts";
import { LedgerLine, type RecordGroup } from "./LedgerLine.ts";
import { packedHashLength, sameCultures, unescapeName } from "./ledgerSyntax.ts";

/** One group, with the tab before it. */
const groupField =
  /\t(was )?(human|machine)(?::([^ \t]+))? ([\da-f]{12})(?:>([\da-f]{12}))? (\S+) ([\w-]+)(?: "([^\t]*)")?(?=\t|$)/y;

interface CultureList {
  readonly length: number;
  readonly positions: RecordGroup["positions"];
}

/** Reads what follows the key in lines of version 2. */
export class LineParser {
  readonly #cultureLists = new Map<string, CultureList>();

  /** Where a group is damaged, it and those after it are passed over, and the line has no `fields`. */
  parse(fields: string): LedgerLine {
    const groups: RecordGroup[] = [];
    let cultures: CultureList | undefined;
    for (groupField.lastIndex = 0; groupField.lastIndex < fields.length; ) {
      const match = groupField.exec(fields);
      if (!match) return new LedgerLine(groups);
      // Destructuring an array runs its iterator, which here would cost as much as the match.
      const { 1: was, 2: author, 3: type, 4: sourceHash = "", 5: laterSourceHash } = match;
      const { 6: list = "", 7: packed = "", 8: spelled } = match;
      if (list !== sameCultures) cultures = this.#cultureList(list);
      if (!cultures || packed.length !== cultures.length * packedHashLength) return new LedgerLine(groups);
      groups.push({
        isEarlier: was !== undefined,
        author: author === "human" ? "human" : "machine",
        provider: type?.includes("%") ? unescapeName(type) : type,
        sourceHash,
        sourceText: spelled === undefined ? shownBefore(groups, sourceHash) : unescapeText(spelled),
        laterSourceHash,
        positions: cultures.positions,
        packedHashes: packed,
      });
    }
    // A copy has no spare room.
    return new LedgerLine(groups.slice(), fields);
  }

  #cultureList(list: string): CultureList {
    let known = this.#cultureLists.get(list);
    if (!known) {
      const cultures = list.split(",");
      const positions = groupBy(cultures.keys(), (index) => cultures[index] as string);
      known = { length: cultures.length, positions };
      this.#cultureLists.set(list, known);
    }
    return known;
  }
}

/** A line shows each source text once. */
function shownBefore(groups: readonly RecordGroup[], sourceHash: string): string | undefined {
  return groups.find((group) => group.sourceHash === sourceHash && group.sourceText !== undefined)?.sourceText;
}

function unescapeText(spelled: string): string | undefined {
  try {
    return spelled.includes("\\") ? JSON.parse(`"${spelled}"`) : spelled;
  } catch {
    return undefined;
  }
}
