import { sourceOf } from "../../catalog/catalog.ts";
import { groupBy } from "../../catalog/groupBy.ts";
import type { Key } from "../../catalog/key.ts";
import type { CodeSighting } from "../../sightings/code/codeScan.ts";
import type { Catalogs } from "../../sightings/code/platform.ts";

/** What a use in the code stands for: an entry, or all that lie inside or are forms of `key`. */
export interface Hit {
  readonly catalog: string;
  readonly key: Key;
}

export interface Match {
  readonly sighting: CodeSighting;
  /** Several where the code names no catalog, and more than one has the key. */
  readonly hits: readonly Hit[];
  /** The id of the catalog that has the key, or should. */
  readonly catalog?: string;
  /** The code names no catalog, so all were searched. */
  readonly isOpen: boolean;
  /** False where it asks for something that is in no catalog, such as an image. */
  readonly isLookUp: boolean;
  /** The key is certainly looked up, and nothing has it. */
  readonly isMissing: boolean;
  /** The source lacks the key, and a translation has it. */
  readonly wasTranslated?: boolean;
  /** Why a key that was not found may exist all the same. */
  readonly doubt?: string;
  /** Why a missing key must not be added. */
  readonly refusal?: string;
}

/** A catalog with this many entries is in use, so some look-up would find a key in it if the same code read it. */
const establishedSize = 10;
/** Fewer keys could be in some catalog by chance. */
const fewestOpenHits = 3;

/** Corrects each match by what the others show. It drops guesses that they do not bear out. */
export function weigh(all: readonly Match[], catalogs: Catalogs): Match[] {
  const matches = all.filter(({ isLookUp }) => isLookUp);
  const confirmed = new Set(
    [...groupBy(matches, ({ sighting }) => sighting.guess ?? "")].flatMap(([guess, group]) =>
      isBorneOut(group) ? guess : [],
    ),
  );
  const read = new Set(matches.flatMap(({ sighting, hits }) => hits.map(({ catalog }) => sighting.platform + catalog)));
  const readers = new Set(matches.flatMap(({ sighting, hits }) => (hits.length > 0 ? sighting.platform : [])));

  return matches.flatMap((match): Match | [] => {
    const { sighting, hits, catalog = "", isOpen } = match;
    if (sighting.guess !== undefined && !confirmed.has(sighting.guess)) {
      if (isOpen || (hits.length === 0 && !match.wasTranslated)) return [];
    }
    if (!match.isMissing) return match;
    const plan = catalogs.plans.get(catalog);
    const isEstablished = plan !== undefined && sourceOf(plan.catalog).length >= establishedSize;
    if (
      (isOpen || sighting.names === "text") &&
      isEstablished &&
      !read.has(sighting.platform + catalog) &&
      !match.wasTranslated
    ) {
      const reason = `no look-up in such code finds its key in ${catalog}, which other code may read`;
      if (!readers.has(sighting.platform)) return { ...match, isMissing: false, doubt: reason };
      return { ...match, catalog: undefined, refusal: 'It names no catalog. Set "watch.defaultCatalog".' };
    }
    return { ...match, refusal: match.refusal ?? refusalOf(sighting) };
  });
}

function isBorneOut(group: readonly Match[]): boolean {
  const keysOf = (matches: readonly Match[]): number => new Set(matches.map(({ sighting }) => sighting.key)).size;
  const found = keysOf(group.filter(({ hits, wasTranslated }) => hits.length > 0 || wasTranslated));
  return found >= (group[0]?.isOpen ? fewestOpenHits : 1) && found * 2 >= keysOf(group);
}

function refusalOf({ names, guess }: CodeSighting): string | undefined {
  if (names === "text") return "Its id is made by the framework. Run the framework's own extraction.";
  return names || guess ? "The code gives only its name. Add it with its text." : undefined;
}
