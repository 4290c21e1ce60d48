import { hasWords, isWords, type Part, rawOf, type Segment } from "./segment.ts";

/** A line break in the middle of a sentence. */
export interface Wrap {
  /** The break, with the white space around it. */
  readonly gap: string;
  /** How many characters of words precede it. */
  readonly at: number;
  readonly afterComma: boolean;
}

/** Whether a sentence goes on in the next line. Short lines are taken for a list. */
export function continues(line: Segment, separator: string, next: Segment): boolean {
  if (!/[\r\n]/.test(separator) || !hasWords(line) || !hasWords(next)) return false;
  const before = line.map(rawOf).join("").trim();
  const after = next.map(rawOf).join("").trim();
  if (before.endsWith(",")) return /^[\p{Ll}{%$]/u.test(after);
  return before.length >= 20 && /[\p{L}\d}]$/u.test(before.slice(-2)) && /^\p{Ll}(?![\p{L}-]*[:)])/u.test(after);
}

interface Gap {
  readonly at: number;
  readonly width: number;
  readonly afterComma: boolean;
}

/** Breaks a translated sentence as often as its source was, at about the same places. */
export function rewrap(segment: Segment, wraps: readonly Wrap[], source: Segment): Segment {
  if (wraps.length === 0) return segment;
  const words = segment.filter(isWords).join("");
  const scale = words.length / source.filter(isWords).join("").length;
  const gaps = gapsIn(words, wraps.length);
  const chosen = new Map<number, { gap: string; width: number }>();
  let index = -1;
  let spare = "";
  for (const [done, wrap] of wraps.entries()) {
    const cost = (gap: Gap): number =>
      Math.abs(gap.at - wrap.at * scale) - (wrap.afterComma && gap.afterComma ? 25 : 0);
    // A bounded look ahead keeps this linear, and each break still to come keeps a gap.
    const window = gaps.slice(
      index + 1,
      Math.max(index + 2, Math.min(index + 200, gaps.length - wraps.length + done + 1)),
    );
    const best = window.reduce<Gap | undefined>((a, b) => (a && cost(a) <= cost(b) ? a : b), undefined);
    if (best) {
      index += window.indexOf(best) + 1;
      chosen.set(best.at, { gap: wrap.gap, width: best.width });
    } else spare += wrap.gap;
  }
  let offset = 0;
  const broken = segment.map((part): Part => {
    if (!isWords(part)) return part;
    const units = part.split("").map((unit, at) => {
      const wrap = chosen.get(offset + at);
      return wrap ? wrap.gap + unit.slice(wrap.width) : unit;
    });
    offset += part.length;
    return units.join("");
  });
  return [...broken, spare];
}

function gapsIn(words: string, wanted: number): Gap[] {
  const gapAt = (at: number, width: number): Gap => ({ at, width, afterComma: /[,，、،]/.test(words.charAt(at - 1)) });
  const spaces = [...words.matchAll(/ /g)].map((match) => gapAt(match.index, 1));
  if (spaces.length >= wanted && !/[\p{sc=Han}\p{sc=Hiragana}]/u.test(words)) return spaces;
  // Chinese, Japanese and Thai put no spaces between words.
  const starts = [...new Intl.Segmenter("en", { granularity: "word" }).segment(words.slice(0, 10_000))];
  return starts
    .filter(({ index, isWordLike }) => index > 0 && isWordLike)
    .map(({ index }) => (words[index - 1] === " " ? gapAt(index - 1, 1) : gapAt(index, 0)));
}
