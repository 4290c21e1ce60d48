import { type Catalog, usable } from "../../catalog/catalog.ts";
import { culturesOfKey, type ReadonlyLedger } from "../../ledger/Ledger.ts";

interface Match {
  /** The id that the ledger has. */
  readonly from: string;
  readonly to: Catalog;
  /** The records that fit a text under the same key. */
  readonly fits: number;
  /** The characters that both ids end with. It decides between catalogs that hold the same texts. */
  readonly sameEnding: number;
}

/**
 * Finds the new place of catalogs whose files are gone. A catalog that the ledger does not know is a gone one if it
 * holds at least half of that one's texts under the same keys.
 */
export function movedCatalogs(
  unknown: readonly Catalog[],
  gone: readonly string[],
  ledger: ReadonlyLedger,
): Pick<Match, "from" | "to">[] {
  const holders = new Map<string, string[]>();
  const sizes = new Map<string, number>();
  for (const id of gone) {
    const known = ledger.read(id);
    for (const keyId of known.lines.keys()) {
      for (const culture of culturesOfKey(known, keyId)) {
        const textHashes = new Set(known.get(culture, keyId).map((record) => record.textHash));
        if (textHashes.size > 0) sizes.set(id, (sizes.get(id) ?? 0) + 1);
        for (const textHash of textHashes) {
          const text = `${culture} ${textHash} ${keyId}`;
          if (!holders.get(text)?.push(id)) holders.set(text, [id]);
        }
      }
    }
  }

  const matches: Match[] = [];
  for (const to of unknown) {
    const counts = new Map<string, number>();
    for (const [culture, entries] of to.cultures) {
      const list = usable(entries);
      for (const [position, keyId] of list.ids(to.rules).entries()) {
        for (const id of holders.get(`${culture} ${list.hashAt(position)} ${keyId}`) ?? []) {
          counts.set(id, (counts.get(id) ?? 0) + 1);
        }
      }
    }
    for (const [from, fits] of counts) {
      if (fits * 2 >= (sizes.get(from) ?? 0)) matches.push({ from, to, fits, sameEnding: sameEnding(from, to.id) });
    }
  }

  const taken = new Set<string>();
  return matches
    .sort((a, b) => b.fits - a.fits || b.sameEnding - a.sameEnding)
    .filter(({ from, to }) => !taken.has(from) && !taken.has(to.id) && taken.add(from).add(to.id));
}

function sameEnding(a: string, b: string): number {
  let length = 0;
  while (length < Math.min(a.length, b.length) && a.at(-1 - length) === b.at(-1 - length)) length++;
  return length;
}
