import { isWords, type Part, type Placeholder, type Segment, wordsOf } from "../segment.ts";
import { asciiDigits, groupSeparator, splitAtNumbers } from "./notation.ts";

/** Matches the number as any culture writes it, but not within a longer one. */
function spellings(sample: number): RegExp {
  const [whole = "", fraction] = String(sample).split(".");
  const digits = [...whole].join(whole.length > 3 ? groupSeparator : "") + (fraction ? `[.,\\u066b]${fraction}` : "");
  return new RegExp(`(?<!\\d[.,\\u066b]?)${digits}(?![.,\\u066b]?\\d)`, "g");
}

/** The indexes of the placeholders that can travel as their sample numbers, and be found again. */
export function sendableSamples(segment: Segment): Set<number> {
  const sendable = new Set<number>();
  const owners = new Map<number, string | undefined>();
  // A sample that touched another number would merge with it.
  const beside = (...parts: (Part | undefined)[]): string =>
    parts.map((part = "") => (isWords(part) ? part : part.sample === undefined ? "?" : "0")).join("");
  for (const [index, part] of segment.entries()) {
    if (isWords(part) || part.sample === undefined) continue;
    const before = beside(segment[index - 2], segment[index - 1]).slice(-2);
    if (/\p{N}[.,]?$/u.test(before) || /^[.,]?\p{N}/u.test(beside(segment[index + 1], segment[index + 2]))) continue;
    if (!owners.has(part.sample)) {
      const collides = spellings(part.sample).test(asciiDigits(wordsOf(segment)));
      owners.set(part.sample, collides ? undefined : part.argument + part.raw);
    }
    if (owners.get(part.sample) === part.argument + part.raw) sendable.add(index);
  }
  return sendable;
}

/** Puts placeholders back where their samples stand, or gives `undefined` where one is lost or doubled. */
export function restoreSamples(parts: Segment, sent: readonly Placeholder[]): Segment | undefined {
  if (sent.length === 0) return parts;
  let restored = parts;
  for (const sample of new Set(sent.map((placeholder) => placeholder.sample ?? 0))) {
    const owed = sent.filter((placeholder) => placeholder.sample === sample);
    let found = 0;
    restored = restored.flatMap((part) =>
      isWords(part) ? splitAtNumbers(part, spellings(sample), () => owed[found++] ?? "") : part,
    );
    if (found !== owed.length) return undefined;
  }
  return restored;
}
