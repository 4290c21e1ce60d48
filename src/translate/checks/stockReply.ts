import { lengthOf } from "./length.ts";
import { wordsIn } from "./reply.ts";

/**
 * Whether one reply cannot be the translation of all these masked sources. Synonyms do share a word (`Delete`, `Remove`,
 * `Erase`), and plural forms a sentence, so the shorter the reply and the more alike the sources, the more it takes.
 */
export function isStockReply(reply: string, sources: readonly string[]): boolean {
  if (sources.length < 3 || !reply.trim()) return false;
  const distinct = new Set(
    sources.map((source) => wordsIn(source.replace(/<[^<>]*>|\bX\d+X\b/g, "").toLowerCase()).join(" ")),
  );
  if (distinct.size >= 16) return true;
  const stems = new Set<string>();
  let unrelated = 0;
  for (const source of distinct) {
    const own = source.split(" ").map((word) => word.slice(0, 4));
    const telling = own.some((stem) => stem.length === 4) ? own.filter((stem) => stem.length === 4) : own;
    if (!telling.some((stem) => stems.has(stem))) unrelated++;
    for (const stem of telling) stems.add(stem);
  }
  const isSentence = lengthOf(reply) >= 20 && (wordsIn(reply).length >= 3 || !reply.includes(" "));
  return isSentence ? unrelated >= 3 || distinct.size >= 6 : unrelated >= 7;
}
