import type { Reply } from "./reply.ts";

/** The length in Latin letters that say about as much: a Chinese character counts as three. */
export function lengthOf(text: string): number {
  let length = text.length;
  if (!/[\u1200-\ud7af]/.test(text)) return length;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x1200) continue;
    if (code >= 0x3400 && code <= 0x9fff) length += 2;
    else if (code >= 0xac00 && code <= 0xd7af) length += 1.2;
    // Kana, and Ethiopic syllables.
    else if ((code >= 0x3040 && code <= 0x30ff) || code <= 0x139f) length += 0.5;
  }
  return length;
}

/** No translation of so many characters is longer than this. It bounds what is parsed and cached. */
export function longestReplyTo(text: string): number {
  return 1000 + 10 * text.length;
}

export function runaway({ source, text }: Reply): string | undefined {
  return lengthOf(text) > 2.5 * lengthOf(source) + 45 ? "is far longer than the source" : undefined;
}

export function cutOff({ source, text }: Reply): string | undefined {
  const [before, after] = [lengthOf(source), lengthOf(text)];
  const isStub = after < 0.2 * before - 2;
  // A sentence that is short and also lacks its end has been cut. Thai and Lao have no full stop.
  const lacksEnd = before >= 60 && /[.!?]$/.test(source) && /[^\P{L}\p{sc=Thai}\p{sc=Lao}]$/u.test(text);
  return isStub || (lacksEnd && after < 0.4 * before) ? "is far shorter than the source" : undefined;
}

export function isMuchLonger(source: string, text: string): boolean {
  return lengthOf(text) > 2 * lengthOf(source) + 20;
}

export function unusualLength({ source, text }: Reply): string | undefined {
  const [before, after] = [lengthOf(source), lengthOf(text)];
  if (isMuchLonger(source, text)) return "It is much longer than the source.";
  return after < 0.45 * before - 4 ? "It is much shorter than the source." : undefined;
}

const repeatedWord = /(?<![^ ])([^ \ufdd0\ufdd1\d.*=-]+)(?: \1){3}(?![^ .,])/;
const repeated = /(?<!\p{L})(\p{L}.{2,59}?)(?:[ ,.、，。]{0,2}\1){2}|(\p{L}{2,12}?)\2{3}|(\p{L})\3{7}/iu;

/** A word or a phrase three times running, as a model writes when it is stuck. */
export function repetition({ source, text }: Reply): string | undefined {
  // The search for phrases is slow, so it is kept for replies that have grown.
  const pattern = lengthOf(text) < 1.5 * lengthOf(source) ? repeatedWord : repeated;
  return pattern.test(text) && !repeated.test(source) ? "repeats itself" : undefined;
}
