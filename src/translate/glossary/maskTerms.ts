import { isWords, joinWords, type Part, type Segment } from "../../messages/segment.ts";
import type { Glossary, Term } from "./Glossary.ts";

export interface MaskedTerms {
  readonly terms: readonly Term[];
  /** The segment with a placeholder for each term. */
  readonly segment: Segment;
  /** Puts the fixed translations, as ordinary words, in the places where those placeholders came back. */
  resolve(translated: Segment): Segment;
}

/** Holds a segment's terms back from a service. `undefined` where it has none. */
export function maskTerms(segment: Segment, glossary: Glossary, culture: string): MaskedTerms | undefined {
  const masks = new Map<Part, Term>();
  const masked = segment.flatMap((part): Part[] => {
    if (!isWords(part)) return [part];
    const parts: Part[] = [];
    let from = 0;
    for (const { term, start, end } of glossary.find(part, culture)) {
      const placeholder = { kind: "literal", raw: term.target } as const;
      masks.set(placeholder, term);
      parts.push(part.slice(from, start), placeholder);
      from = end;
    }
    return [...parts, part.slice(from)];
  });
  if (masks.size === 0) return undefined;

  const opensWithCapital = isWords(segment[0]) && /^\P{L}*\p{Lu}/u.test(segment[0]);
  const resolve = (translated: Segment): Segment =>
    joinWords(
      translated.map((part, index) => {
        const term = masks.get(part);
        if (!term) return part;
        const before = translated[index - 1] ?? "";
        const isFirst = index <= 1 && isWords(before) && !/[\p{L}\p{N}]/u.test(before);
        const opens = isFirst ? opensWithCapital : isWords(before) && /[.!?]\s+[¿¡]?$/.test(before);
        // `iPhone` keeps its spelling even there.
        return opens && !term.isKept && !/^\S+?\p{Lu}/u.test(term.target)
          ? term.target.replace(/^./u, (letter) => letter.toLocaleUpperCase(culture))
          : term.target;
      }),
    );
  return { terms: [...new Set(masks.values())], segment: joinWords(masked), resolve };
}
