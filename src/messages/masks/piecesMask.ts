import { isWords, type Restored, type Segment } from "../segment.ts";
import { decodeEntities } from "./entities.ts";
import type { Exchange } from "./notation.ts";

/** Sends each run of words as a paragraph of its own. No placeholder travels, so none can be lost or moved. */
export function piecesMask(segment: Segment): Exchange {
  const pieces = new Map<number, { start: number; end: number; words: string }>();
  for (const [index, part] of segment.entries()) {
    if (!isWords(part) || !/\p{L}/u.test(part)) continue;
    // Quotation marks and brackets around a placeholder would be unbalanced within a piece.
    let [start, end] = [0, part.length];
    if (index > 0) start = part.search(/[^\s"'”’»)\].,:;]/);
    if (index < segment.length - 1) while (/[\s"'“‘«([]/.test(part.charAt(end - 1))) end--;
    pieces.set(index, { start, end, words: part.slice(start, end) });
  }
  const text = [...pieces.values()].map(({ words }) => words).join("\n\n");
  const stray = text.includes("  ") ? /\t/g : /[ \t]+/g;
  return {
    text,
    markup: "text",
    read(reply: string): Restored {
      const lines = decodeEntities(reply)
        .split(/[\r\n\u2028\u2029]/)
        .map((line) => line.replace(stray, " ").trim())
        .filter(Boolean);
      if (lines.length !== pieces.size || lines.some((line) => !/\p{L}/u.test(line))) {
        return { fault: "the reply does not have one paragraph for each that was sent" };
      }
      let next = 0;
      return {
        segment: segment.map((part, index) => {
          const piece = pieces.get(index);
          return piece && isWords(part) ? part.slice(0, piece.start) + lines[next++] + part.slice(piece.end) : part;
        }),
      };
    },
  };
}
