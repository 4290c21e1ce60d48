import type { Restored } from "../segment.ts";

/** A mask as it is sent. Both tags of a pair have one id. */
export interface Mask {
  readonly id: number;
  readonly role: "single" | "open" | "close";
}

/** How masks are spelled within a sentence. */
export interface Notation {
  readonly markup: "xml" | "html" | "text";
  write(mask: Mask): string;
  /** Splits a reply into words, whose entities are not yet decoded, and masks. A string is a fault. */
  read(reply: string): (string | Mask)[] | string;
}

/** What a style sends, and how it reads the reply. */
export interface Exchange {
  readonly text: string;
  readonly markup: Notation["markup"];
  read(reply: string): Restored;
}

// The zero of each set of digits that services write: Arabic, Persian, the Indic ones, Thai, Lao, Burmese, Khmer, wide.
const zeros = [
  0x660, 0x6f0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66, 0xe50, 0xed0, 0x1040, 0x17e0, 0xff10,
];

/** The text with ASCII digits. Offsets into it hold for the original. */
export function asciiDigits(text: string): string {
  return text.replace(/[\u0660-\uff19](?<=\p{Nd})/gu, (digit) => {
    const code = digit.charCodeAt(0);
    const zero = zeros.find((candidate) => code >= candidate && code < candidate + 10);
    return zero ? String(code - zero) : digit;
  });
}

/** What may stand between groups of digits, as the source of a pattern. */
export const groupSeparator = "[ ,.'’\\u00a0\\u202f\\u2009\\u066c\\u060c]?";

/** Splits the text at each match, which is looked for with its digits made ASCII. */
export function splitAtNumbers<T>(
  text: string,
  pattern: RegExp,
  toItem: (match: RegExpExecArray) => T,
): (string | T)[] {
  const items: (string | T)[] = [];
  let from = 0;
  for (const match of asciiDigits(text).matchAll(pattern)) {
    items.push(text.slice(from, match.index), toItem(match));
    from = match.index + match[0].length;
  }
  return [...items, text.slice(from)];
}

/** `90001`, or `80001` and so on where the words have such a number. Engines treat it as a number. */
export function numberNotation(words: string, count: number): Notation {
  const digits = asciiDigits(words).replace(/\D/g, "");
  const base = [90, 80, 70, 60, 40, 30].find((thousands) => !digits.includes(`${thousands}0`));
  if (base === undefined || count > 99) return tokenNotation(words);
  const pattern = new RegExp(`(?<!\\d)${base}${groupSeparator}(0\\d\\d)(?!\\d)`, "g");
  return {
    markup: "text",
    write: ({ id }) => String(base * 1000 + id),
    read: (reply) => splitAtNumbers(reply, pattern, (match) => ({ id: Number(match[1]), role: "single" })),
  };
}

/** `X1X`, or `Q1Q` and so on where the words have such a token. Engines treat it as a name. */
export function tokenNotation(words: string): Notation {
  const tokenOf = (edge: string): RegExp => new RegExp(`${edge} ?(\\d+) ?${edge}`, "gi");
  const plain = asciiDigits(words);
  let edge = ["X", "Q", "Z"].find((letter) => !tokenOf(letter).test(plain)) ?? "XQ";
  while (edge.length > 1 && plain.toUpperCase().includes(edge)) edge += edge;
  return {
    markup: "text",
    write: ({ id }) => `${edge}${id}${edge}`,
    read: (reply) => splitAtNumbers(reply, tokenOf(edge), (match) => ({ id: Number(match[1]), role: "single" })),
  };
}
