/** Part of a text, and the white space that followed it. */
interface Chunk {
  readonly text: string;
  readonly gap: string;
}

const granularities = ["sentence", "word", "grapheme"] as const;

/** Cuts a text into chunks of at most `maxBytes` and `maxLength`: at sentences, then at words, and never inside an element. */
export function splitText(text: string, maxBytes: number, hasMarkup: boolean, maxLength: number = maxBytes): Chunk[] {
  const isSmall = (part: string): boolean =>
    part.length <= maxLength && (part.length * 3 <= maxBytes || Buffer.byteLength(part) <= maxBytes);
  if (isSmall(text)) return [{ text, gap: "" }];
  const chunks: Chunk[] = [];
  let start = 0;
  while (start < text.length) {
    // No character is shorter than a byte, so the cut is within this window.
    const window = text.slice(start, start + Math.min(maxBytes, maxLength) + 1);
    const end = isSmall(window) ? undefined : lastCut(window, isSmall, hasMarkup);
    const chunk = text.slice(start, end && start + end).trimEnd();
    start += chunk.length;
    const gap = /^\s*/.exec(text.slice(start))?.[0] ?? "";
    start += gap.length;
    chunks.push({ text: chunk, gap });
  }
  return chunks;
}

/** `undefined` where one element alone is over the limit. The service then decides. */
function lastCut(window: string, isSmall: (part: string) => boolean, hasMarkup: boolean): number | undefined {
  const fits = (index: number): boolean => {
    const head = window.slice(0, index).trimEnd();
    return head !== "" && isSmall(head) && !(hasMarkup && endsInMarkup(head));
  };
  for (const granularity of granularities) {
    const starts = Array.from(new Intl.Segmenter("und", { granularity }).segment(window), ({ index }) => index);
    // A space is the safest of word breaks, since a mask may hold others.
    const afterSpace = granularity === "word" ? starts.filter((index) => window[index - 1] === " ") : [];
    const cut = afterSpace.findLast(fits) ?? starts.findLast(fits);
    if (cut) return cut;
  }
  return undefined;
}

function endsInMarkup(head: string): boolean {
  const count = (pattern: RegExp): number => head.match(pattern)?.length ?? 0;
  return /<[^>]*$|&#?\w*$/.test(head) || count(/<[^/][^>]*(?<!\/)>|<[^/>]>/g) > count(/<\//g);
}

/** Joins the translated chunks. Chinese and Japanese sentences have no gap, but their translations may need one. */
export function joinChunks(chunks: readonly Chunk[]): string {
  const last = chunks.length - 1;
  if (last === 0) return chunks[0]?.text ?? "";
  // One empty chunk must spoil the whole, or half a text would pass for all of it.
  if (chunks.some(({ text }) => !text.trim())) return "";
  return chunks
    .map(({ text, gap }, index) => text.trim() + (gap || (index < last && /[.!?,]\s*$/.test(text) ? " " : "")))
    .join("");
}
