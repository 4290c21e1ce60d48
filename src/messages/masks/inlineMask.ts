import {
  isWords,
  joinWords,
  type Part,
  type Placeholder,
  pairTags,
  type Restored,
  type Segment,
  wordsOf,
} from "../segment.ts";
import { decodeEntities, encodeEntities } from "./entities.ts";
import type { Exchange, Mask, Notation } from "./notation.ts";
import { restoreSamples, sendableSamples } from "./samples.ts";
import { mendSpacing, swallowedWord } from "./spacing.ts";

const keyOf = ({ id, role }: Mask): string => `${role} ${id}`;

/** Sends the segment whole, with masks where its placeholders are. */
export function inlineMask(
  segment: Segment,
  notationFor: (words: string, count: number) => Notation,
  sendSamples: boolean,
): Exchange {
  const sampled = sendSamples ? sendableSamples(segment) : new Set<number>();
  const samples = [...sampled].map((index) => segment[index] as Placeholder);
  const count = segment.filter((part) => !isWords(part)).length - sampled.size;
  const notation = count > 0 ? notationFor(wordsOf(segment), count) : undefined;
  const markup = notation?.markup ?? "text";
  const pairs = markup === "text" ? new Map<number, number>() : pairTags(segment);
  const sent = new Map<string, Placeholder>();
  const ids = new Map<number, number>();
  const pieces = segment.map((part, index) => {
    if (isWords(part)) return markup === "text" ? part : encodeEntities(part);
    if (!notation || sampled.has(index)) return String(part.sample);
    const partner = pairs.get(index);
    const role = partner === undefined ? "single" : partner > index ? "open" : "close";
    const id = ids.get(partner ?? -1) ?? ids.size + 1;
    if (role !== "close") ids.set(index, id);
    sent.set(keyOf({ id, role }), part);
    if (markup !== "text") return notation.write({ id, role });
    // A mask that touched a word or a number would become part of it.
    const [before, after] = [segment[index - 1] ?? "", segment[index + 1] ?? ""];
    const left = !isWords(before) || /[\p{L}\p{N}]$|\d[.,]$/u.test(before.slice(-2)) ? " " : "";
    const right = sampled.has(index + 1) || (isWords(after) && /^(?:[\p{L}\p{N}]|[.,]\d)/u.test(after)) ? " " : "";
    return left + notation.write({ id, role }) + right;
  });
  return {
    text: pieces.join(""),
    markup,
    read(reply: string): Restored {
      const items = notation?.read(reply) ?? [reply];
      const parts = isWords(items) ? items : unmask(items, sent);
      if (isWords(parts)) return { fault: parts };
      if (markup === "text" && swallowedWord(parts)) return { fault: "a mask swallowed a word" };
      const restored = restoreSamples(parts, samples);
      if (!restored) return { fault: "the reply lost or repeated the number that stands for the count" };
      return { segment: mendSpacing(joinWords(restored), segment) };
    },
  };
}

function unmask(items: readonly (string | Mask)[], sent: ReadonlyMap<string, Placeholder>): Part[] | string {
  const owed = new Set(sent.keys());
  const parts: Part[] = [];
  for (const item of items) {
    if (isWords(item)) {
      parts.push(decodeEntities(item));
      continue;
    }
    const placeholder = sent.get(keyOf(item));
    if (!placeholder) return "the reply has a mask that was not sent";
    if (!owed.delete(keyOf(item))) return "the reply repeats a placeholder";
    parts.push(placeholder);
  }
  return owed.size > 0 ? "the reply lost a placeholder" : joinWords(parts);
}
