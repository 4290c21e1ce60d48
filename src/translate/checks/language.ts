import { languageSigns } from "./languageSigns.ts";
import { type Reply, wordsIn } from "./reply.ts";

interface Signs {
  /** For each word, the rows of `languageSigns` that have it, one bit a row. */
  readonly words: ReadonlyMap<string, number>;
  readonly letters: ReadonlyMap<string, number>;
  readonly rowsOfLanguage: ReadonlyMap<string, number>;
}

const rowCount = Object.keys(languageSigns).length;
let signs: Signs | undefined;

function indexSigns(): Signs {
  const [words, letters, rowsOfLanguage] = [new Map(), new Map(), new Map()];
  for (const [row, [languages, listed]] of Object.entries(languageSigns).entries()) {
    const [ownWords = "", ownLetters = ""] = listed.split(" | ");
    const add = (index: Map<string, number>, keys: Iterable<string>): void => {
      for (const key of keys) index.set(key, (index.get(key) ?? 0) | (1 << row));
    };
    add(words, ownWords.split(" "));
    add(letters, ownLetters);
    add(rowsOfLanguage, languages.split(" "));
  }
  return { words, letters, rowsOfLanguage };
}

/** How many of the replies' words speak for the target language, and for the likeliest other one. */
function weigh(replies: readonly Reply[]): { forTarget: number; forOther: number } {
  signs ??= indexSigns();
  const language = replies[0]?.targetLanguage ?? "";
  const target = signs.rowsOfLanguage.get(language) ?? 0;
  // A language that has no row could be taken for any neighbour, so only English, the first row, is looked for.
  const candidates = target === 0 ? 1 : rowCount;
  const counts = new Array<number>(candidates).fill(0);
  const seen = new Set<string>();
  let forTarget = 0;
  for (const { source, text } of replies) {
    let sourceWords: readonly string[] | undefined;
    for (const word of wordsIn(text.toLowerCase())) {
      const rows = signs.words.get(word) ?? rowsByLetters(word, signs);
      if (rows === 0 || seen.has(word)) continue;
      if (rows & target) {
        forTarget++;
      } else {
        // A word of the source is a name, or part of one.
        sourceWords ??= wordsIn(source.toLowerCase());
        if (sourceWords.includes(word)) continue;
        for (let row = 0; row < candidates; row++) if (rows & (1 << row)) counts[row] = (counts[row] ?? 0) + 1;
      }
      seen.add(word);
    }
  }
  return { forTarget, forOther: Math.max(...counts) };
}

/** The rows that have all of the word's telling letters; none where it has no such letter. */
function rowsByLetters(word: string, { letters }: Signs): number {
  let rows: number | undefined;
  for (let index = 0; index < word.length; index++) {
    const having = word.charCodeAt(index) > 127 ? letters.get(word.charAt(index)) : undefined;
    if (having) rows = (rows ?? having) & having;
  }
  return rows ?? 0;
}

/** French for `de`. It takes a sentence to tell, so most single labels pass. */
export function wrongLanguage(reply: Reply): string | undefined {
  if (reply.text.length < 15) return undefined;
  const { forTarget, forOther } = weigh([reply]);
  return forOther >= 3 + 2 * forTarget ? `is not in ${reply.targetCulture}` : undefined;
}

/** A service that mistakes the language does so for all its replies, and together even labels show it. */
export function areInWrongLanguage(replies: readonly Reply[]): boolean {
  const { forTarget, forOther } = weigh(replies);
  return forOther >= 6 + 2 * forTarget;
}

/** Whether a short text may well be the same in both: `nb` and `da`, or `es` and `gl`. */
export function areCloseLanguages(one: string, other: string): boolean {
  signs ??= indexSigns();
  return ((signs.rowsOfLanguage.get(one) ?? 0) & (signs.rowsOfLanguage.get(other) ?? 0)) !== 0;
}
