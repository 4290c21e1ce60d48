import { languageSigns } from "./languageSigns.ts";
import { type Reply, wordsIn } from "./reply.ts";

interface Signs {
  /** For each word, the rows of `languageSigns` that have it, one bit a row. */
  readonly words: ReadonlyMap<string, bigint>;
  readonly letters: ReadonlyMap<string, bigint>;
  readonly rowsOfLanguage: ReadonlyMap<string, bigint>;
}

const rowCount = Object.keys(languageSigns).length;
let signs: Signs | undefined;

function indexSigns(): Signs {
  const [words, letters, rowsOfLanguage] = [new Map(), new Map(), new Map()];
  for (const [row, [languages, listed]] of Object.entries(languageSigns).entries()) {
    const [ownWords = "", ownLetters = ""] = listed.split(" | ");
    const add = (index: Map<string, bigint>, keys: Iterable<string>): void => {
      for (const key of keys) index.set(key, (index.get(key) ?? 0n) | (1n << BigInt(row)));
    };
    add(words, ownWords.split(" "));
    add(letters, ownLetters);
    add(rowsOfLanguage, languages.split(" "));
  }
  return { words, letters, rowsOfLanguage };
}

/**
 * How far the replies' words speak for some other language: those that it has and the target lacks, less twice those
 * that the target has and it lacks. Each distinct word counts once. Letters alone prove nothing, since names and
 * loan words have foreign ones too.
 */
function evidenceAgainst(replies: readonly Reply[]): number {
  signs ??= indexSigns();
  const target = signs.rowsOfLanguage.get(replies[0]?.targetLanguage ?? "") ?? 0n;
  const found = new Map<string, bigint>();
  let isSuspect = false;
  for (const { source, text } of replies) {
    let sourceWords: ReadonlySet<string> | undefined;
    for (const word of wordsIn(text.toLowerCase())) {
      const rows = signs.words.get(word) ?? rowsByLetters(word, signs);
      if (rows === 0n) continue;
      if (!(rows & target)) {
        // A word of the source is a name, or part of one.
        sourceWords ??= new Set(wordsIn(source.toLowerCase()));
        if (sourceWords.has(word)) continue;
        isSuspect ||= signs.words.has(word);
      }
      found.set(word, rows);
    }
  }
  if (!isSuspect) return 0;
  // A language that has no row could be taken for any neighbour, so only English is looked for, and more is asked.
  const candidates = target === 0n ? 1 : rowCount;
  let most = 0;
  for (let row = 0; row < candidates; row++) {
    let evidence = target === 0n ? -2 : 0;
    const bit = 1n << BigInt(row);
    let hasListedWord = false;
    for (const [word, rows] of found) {
      const [inRow, inTarget] = [(rows & bit) !== 0n, (rows & target) !== 0n];
      if (inRow !== inTarget) evidence += inRow ? 1 : -2;
      hasListedWord ||= inRow && !inTarget && signs.words.has(word);
    }
    if (hasListedWord) most = Math.max(most, evidence);
  }
  return most;
}

/** The rows that have all of the word's telling letters; none where it has no such letter. */
function rowsByLetters(word: string, { letters }: Signs): bigint {
  let rows: bigint | undefined;
  for (let index = 0; index < word.length; index++) {
    const having = word.charCodeAt(index) > 127 ? letters.get(word.charAt(index)) : undefined;
    if (having) rows = (rows ?? having) & having;
  }
  return rows ?? 0n;
}

/** French for `de`. It takes a sentence to tell, so most single labels pass. */
export function wrongLanguage(reply: Reply): string | undefined {
  if (reply.text.length < 15 || !hasForeignWord(reply)) return undefined;
  return evidenceAgainst([reply]) >= 3 ? `is not in ${reply.targetCulture}` : undefined;
}

/** A quick look, which spares weighing most replies. */
function hasForeignWord({ source, text, targetLanguage }: Reply): boolean {
  signs ??= indexSigns();
  const { words, rowsOfLanguage } = signs;
  const target = rowsOfLanguage.get(targetLanguage) ?? 0n;
  let spacedSource: string | undefined;
  for (const word of text.toLowerCase().split(" ")) {
    const rows = words.get(word);
    if (rows === undefined || rows & target) continue;
    spacedSource ??= ` ${source.toLowerCase()} `;
    if (!spacedSource.includes(` ${word} `)) return true;
  }
  return false;
}

/** A service that mistakes the language does so for all its replies, and together even labels show it. */
export function areInWrongLanguage(replies: readonly Reply[]): boolean {
  signs ??= indexSigns();
  // Without signs of its own, nothing would speak for the target.
  if (replies.length < 3 || !signs.rowsOfLanguage.has(replies[0]?.targetLanguage ?? "")) return false;
  const step = Math.ceil(replies.length / 200);
  return evidenceAgainst(replies.filter((_, index) => index % step === 0)) >= 6;
}

const families = [
  "es gl ast pt ca oc it",
  "sv da nb nn no",
  "cs sk",
  "hr bs sr sl cnr",
  "id ms",
  "nl af",
  "ru uk be",
  "bg mk",
];

/** Whether a short text may well be the same in both. */
export function areCloseLanguages(one: string, other: string): boolean {
  return families.some((family) => [one, other].every((language) => family.split(" ").includes(language)));
}
