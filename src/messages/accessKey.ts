import { isWords, joinWords, type Part, wordsOf } from "./segment.ts";

type Marker = "&" | "_";

// Each matches the marker alone. `R&D` has capitals on both sides, `&amp;` a semicolon, and `a=1&b=2` an equals sign.
// Within a word, an underscore counts only after a capital, which `snake_case` lacks.
const markers: Record<Marker, RegExp> = {
  "&": /&(?<=(?:^|[\s("'/-])\p{L}{0,30}&)(?!(?<=\p{Lu}&)\p{Lu})(?=[\p{L}\d])(?![\p{L}\d]{1,40}[;=&])|(?<=\()&(?=[A-Z\d]\))/gu,
  _: /_(?:(?<=(?:^|[\s(])_)(?=[\p{L}\d])|(?<=(?:^|\s)\p{Lu}\p{Ll}{0,30}_)(?=\p{Ll}))(?![\p{L}\d]{1,40}(?:_|\.\p{L}))/gu,
};
const alphabetic = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Armenian}](?<=\p{L})/u;
const ideographic = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;

/** The marker that at least `fewest` of a catalog's source texts use, if any. */
export function detectAccessKey(texts: readonly string[], fewest = 1): Marker | undefined {
  const labels = texts.filter((text) => text.length <= 60 && /[&_]/.test(text) && !/\n|:\/\//.test(text));
  const marked = (marker: Marker): string[] => labels.filter((text) => text.match(markers[marker])?.length === 1);
  const ampersands = marked("&").length;
  // `_blank` and `User_name` look like marked labels, so one of these needs a clearer one beside it.
  const underscores = marked("_").some((text) => /(?:^|[\s(])_\p{Lu}|^\p{Lu}_/u.test(text)) ? marked("_").length : 0;
  if (Math.max(underscores, ampersands) < fewest) return undefined;
  return underscores > ampersands ? "_" : "&";
}

/** How many characters the toolkit would take as marked. */
export function countMarked(parts: readonly Part[], marker: Marker): number {
  const words = wordsOf(parts).replaceAll(marker + marker, " ");
  return words.match(marker === "&" ? /&[\p{L}\d]/gu : /_[\p{L}\d]/gu)?.length ?? 0;
}

export interface Unmarked {
  readonly parts: readonly Part[];
  /** The marked character, where there was one. */
  readonly key?: string;
  putBack(translated: readonly Part[]): readonly Part[];
}

/** Takes the access key out of a text, and undoes the doubling that spells a literal marker. */
export function takeAccessKey(parts: readonly Part[], marker: Marker | undefined): Unmarked {
  const untouched: Unmarked = { parts, putBack: (translated) => translated };
  if (!marker) return untouched;
  const words = wordsOf(parts);
  if (!words.includes(marker)) return untouched;
  const found = parts.flatMap((part, index) =>
    isWords(part) ? [...part.matchAll(markers[marker])].map((match) => ({ index, part, at: match.index })) : [],
  );
  const only = found.length === 1 ? found[0] : undefined;
  const key = only && String.fromCodePoint(only.part.codePointAt(only.at + 1) ?? 0);
  const bare = only ? parts.with(only.index, withoutMarker(only.part, only.at)) : parts;
  const pair = marker + marker;
  // Where the source has a marker that stands for itself undoubled, the translation may too.
  const doubles = !wordsOf(bare).replaceAll(pair, "").includes(marker);
  const replace = (list: readonly Part[], from: string, to: string): Part[] =>
    joinWords(list).map((part) => (doubles && isWords(part) ? part.replaceAll(from, to) : part));
  return {
    parts: replace(bare, pair, marker),
    key,
    putBack: (translated) => {
      const escaped = replace(translated, marker, pair);
      return key ? mark(escaped, marker, key) : escaped;
    },
  };
}

function withoutMarker(words: string, at: number): string {
  const inBrackets = words[at - 1] === "(" && words[at + 2] === ")";
  return inBrackets ? words.slice(0, at - 1).trimEnd() + words.slice(at + 3) : words.slice(0, at) + words.slice(at + 1);
}

/** Marks the source's letter where the translation has it, so that the shortcut stays; else its first letter. */
function mark(parts: readonly Part[], marker: Marker, key: string): readonly Part[] {
  const places = [new RegExp(`(?<![\\p{L}&_])${key}`, "iu"), new RegExp(`(?<![&_])${key}`, "iu"), alphabetic];
  for (const place of ideographic.test(wordsOf(parts)) ? [] : places) {
    for (const [index, part] of parts.entries()) {
      const at = isWords(part) ? part.search(place) : -1;
      if (isWords(part) && at >= 0) return parts.with(index, part.slice(0, at) + marker + part.slice(at));
    }
  }
  // No key types these characters, and the convention is `打开(&O)...`.
  const suffix = `(${marker}${key.toUpperCase()})`;
  const last = parts.at(-1);
  if (!isWords(last)) return [...parts, suffix];
  let end = last.length;
  while (end > 0 && /[\s.:…：]/.test(last.charAt(end - 1))) end--;
  return parts.with(-1, last.slice(0, end) + suffix + last.slice(end));
}
