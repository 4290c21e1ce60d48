import type { TextPair } from "../../providers/provider.ts";
import { keyName } from "../catalog/key.ts";
import type { PlannedEntry } from "../plan/entry.ts";
import type { CatalogPlan, CulturePlan } from "../plan/plan.ts";

/** A person's current translation, with its source and its key. */
export interface SimilarText extends TextPair {
  readonly key: string;
}

export type SimilarTextFinder = (plan: CulturePlan, entry: PlannedEntry, most: number) => SimilarText[];

const maxExampleLength = 200;
/** A word in more sources than this says little about any, and would make every search slow. */
const maxSourcesPerWord = 300;

/** Gives a function that finds people's translations of the sources most like an entry's, in all catalogs. */
export function similarTextFinder(catalogs: readonly CatalogPlan[]): SimilarTextFinder {
  const indexes = new Map<string, WordIndex>();
  return (plan, entry, most) => {
    const pair = pairOf(plan);
    let index = indexes.get(pair);
    if (!index) {
      const plans = catalogs.flatMap(({ cultures }) => cultures.filter((each) => pairOf(each) === pair));
      index = new WordIndex(plans.flatMap(examplesIn));
      indexes.set(pair, index);
    }
    return index.mostLike(entry, most).map(textOf);
  };
}

function pairOf({ rules }: CulturePlan): string {
  return `${rules.sourceCulture} ${rules.targetCulture}`;
}

export function examplesIn({ entries }: CulturePlan): PlannedEntry[] {
  return entries.where(({ state }) => state === "human").filter(isExample);
}

/** Ignored keys are in no plan. A copy of the source is as likely to be a text that nobody has translated yet. */
function isExample({ source, current }: PlannedEntry): boolean {
  if (!current?.text.trim() || current.text === source.text) return false;
  if (current.locked || source.locked || source.verbatim || source.describesCulture) return false;
  return source.text.length <= maxExampleLength && current.text.length <= 2 * maxExampleLength;
}

export function textOf({ source, current }: PlannedEntry): SimilarText {
  return { source: source.text, target: current?.text ?? "", key: keyName(source.key) };
}

/** Ranks entries by the words that their sources share. Rare words count most, and long sources least. */
class WordIndex {
  readonly #byStem = new Map<string, PlannedEntry[]>();
  readonly #stemCounts = new Map<PlannedEntry, number>();

  constructor(entries: readonly PlannedEntry[]) {
    const seen = new Set<string>();
    for (const entry of entries) {
      if (seen.has(entry.source.text)) continue;
      seen.add(entry.source.text);
      const stems = stemsOf(entry.source.text);
      this.#stemCounts.set(entry, stems.size);
      for (const stem of stems) {
        const having = this.#byStem.get(stem);
        if (having) having.push(entry);
        else this.#byStem.set(stem, [entry]);
      }
    }
  }

  mostLike(entry: PlannedEntry, most: number): PlannedEntry[] {
    const scores = new Map<PlannedEntry, number>();
    for (const stem of stemsOf(entry.source.text)) {
      const having = this.#byStem.get(stem) ?? [];
      if (having.length > maxSourcesPerWord) continue;
      // Words of two or three letters are mostly articles and prepositions.
      const weight = Math.log(1 + this.#stemCounts.size / having.length) * (/^\w{2,3}$/.test(stem) ? 0.3 : 1);
      for (const other of having) {
        scores.set(other, (scores.get(other) ?? 0) + weight / Math.sqrt(this.#stemCounts.get(other) ?? 1));
      }
    }
    scores.delete(entry);
    return [...scores]
      .sort((a, b) => b[1] - a[1])
      .slice(0, most)
      .map(([other]) => other);
  }
}

/** The starts of words, so that `booking` finds `bookings`. Scripts without spaces give pairs of characters. */
function stemsOf(text: string): Set<string> {
  const stems = new Set<string>();
  const words = text.replace(/\{+\w+\}+|<[^<>]*>/g, " ").replace(/[&_](?=\p{L})/gu, "");
  for (const word of words.toLowerCase().match(/[\p{L}\p{M}]{2,}/gu) ?? []) {
    if (!/^[\u0e00-\u0eff\u3040-\u9fff]/.test(word)) stems.add(word.replace(/(?<=...)s$/, "").slice(0, 5));
    else for (let start = 0; start < word.length - 1; start++) stems.add(word.slice(start, start + 2));
  }
  return stems;
}
