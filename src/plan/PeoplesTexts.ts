import { type Catalog, listIn } from "../catalog/catalog.ts";
import { isWording } from "../catalog/codeValue.ts";
import { isPseudoCulture, languageOf } from "../catalog/culture.ts";
import type { Entry } from "../catalog/entry.ts";
import { hashNumber } from "../catalog/hashText.ts";
import type { CatalogLedger } from "../ledger/Ledger.ts";
import type { StoredEntries } from "./StoredEntries.ts";

const fewestCultures = 3;

interface Source {
  readonly entries: ReadonlyMap<string, Entry>;
  hashOf(text: string): string;
  storedIn(culture: string): StoredEntries;
}

/** What people have made of a catalog's texts in other languages. Most runs need little of it, so it is worked out at need. */
export class PeoplesTexts {
  readonly #source: Source;
  readonly #catalog: Catalog;
  readonly #ledger: CatalogLedger;
  readonly #cultures: readonly string[];
  #wellTranslated: readonly string[] | undefined;

  constructor(source: Source, catalog: Catalog, ledger: CatalogLedger) {
    this.#source = source;
    this.#catalog = catalog;
    this.#ledger = ledger;
    this.#cultures = [...catalog.cultures.keys()].filter(
      (culture) => languageOf(culture) !== languageOf(catalog.sourceCulture) && !isPseudoCulture(culture),
    );
  }

  /** The ids of the source texts that stand unchanged in enough cultures, under any key. */
  commonlyUnchanged(): string[] {
    if (this.#cultures.length < fewestCultures) return [];
    const { entries, hashOf } = this.#source;
    const counts = new Map([...entries.values()].map(({ text }) => [hashNumber(hashOf(text)), 0]));
    for (const list of this.#cultures.map((culture) => listIn(this.#catalog, culture))) {
      for (let position = 0; position < list.length; position++) {
        const hash = list.hashNumberAt(position);
        const count = counts.get(hash);
        if (count !== undefined) counts.set(hash, count + 1);
      }
    }
    const isCommon = ({ text }: Entry): boolean =>
      (counts.get(hashNumber(hashOf(text))) ?? 0) >= fewestCultures && /\p{L}/u.test(text);
    return [...entries].filter(([, entry]) => isCommon(entry)).map(([id]) => id);
  }

  allLeaveAlone(id: string): boolean {
    this.#wellTranslated ??= this.#findWellTranslated();
    const texts = this.textsByCulture(id, this.#wellTranslated);
    return texts.length >= fewestCultures && texts.every(([, text]) => text === this.#source.entries.get(id)?.text);
  }

  /** True where someone has translated a value that only looks like code. */
  putIntoWords(id: string): boolean {
    const source = this.#source.entries.get(id)?.text;
    return this.textsByCulture(id).some(([, text]) => text !== source && isWording(text));
  }

  /** People's current texts for a key. */
  textsByCulture(id: string, cultures: readonly string[] = this.#cultures): [culture: string, text: string][] {
    return cultures.flatMap((culture) => {
      const stored = this.#source.storedIn(culture);
      const position = currentPosition(stored, id);
      const isPersons = position >= 0 && this.#ledger.get(culture, id).every(({ author }) => author === "human");
      return isPersons ? [[culture, stored.list.textAt(position)]] : [];
    });
  }

  /** The cultures that have another text for at least half of the source's. */
  #findWellTranslated(): readonly string[] {
    const { entries, hashOf, storedIn } = this.#source;
    // A file may hold mostly words such as `ltr` or `first-steps`, which no translator would change.
    const sources = [...entries]
      .filter(([, { text }]) => !/^[a-z\d-]*$/.test(text))
      .map(([id, { text }]) => ({ id, hash: hashNumber(hashOf(text)) }));
    return this.#cultures.filter((culture) => {
      const stored = storedIn(culture);
      const translated = sources.filter(({ id, hash }) => {
        const position = currentPosition(stored, id);
        return position >= 0 && stored.list.hashNumberAt(position) !== hash;
      });
      return translated.length * 2 >= sources.length;
    });
  }
}

/** -1 unless the key has a text, and its file does not mark that as outdated. */
function currentPosition(stored: StoredEntries, id: string): number {
  const position = stored.positionOf(id);
  return position >= 0 && stored.list.hasTextAt(position) && !stored.list.markedAt(position)?.outdated ? position : -1;
}
