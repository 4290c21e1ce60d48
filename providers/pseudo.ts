import type { ProviderFactory } from "./factory.ts";

export const pseudo: ProviderFactory = () => ({
  destination: "this machine",
  masks: ["xml", "pieces"],
  limits: { texts: 5000, bytes: 1_000_000, concurrency: 1 },
  deterministic: true,
  cacheKey: false,
  language: (_culture, role) => role,
  translate: async ({ texts }) => texts.map(pseudoOf),
});

const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const accented = "áƀçðéƒĝĥíĵķļɱñóþǫŕšţúṽŵẋýžÁƁÇÐÉƑĜĤÍĴĶĻṀÑÓÞǪŔŠŢÚṼŴẊÝŽ";
const accents = new Map([...plain].map((letter, index) => [letter, accented[index]]));

/** Translations run about a third longer than English. The brackets show where a layout cuts a text short. */
function pseudoOf(text: string): string {
  let letters = 0;
  const body = text.replace(/<[^<>]*>|&#?\w+;|(\p{L}+)/gu, (match, word?: string) => {
    if (!word) return match;
    letters += word.length;
    let result = "";
    for (const letter of word) result += accents.get(letter) ?? letter;
    return result;
  });
  return `[${body} ${"·".repeat(Math.ceil(letters / 3))}]`;
}
