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
const accents = Uint16Array.from({ length: 128 }, (_, code) => {
  const at = plain.indexOf(String.fromCharCode(code));
  return at === -1 ? code : accented.charCodeAt(at);
});
const markup = /(<[^<>]*>|&#?\w+;)/;
const otherLetters = /[^\P{L}A-Za-z]+/gu;

/** Translations run about a third longer than English. The brackets show where a layout cuts a text short. */
function pseudoOf(text: string): string {
  let letters = 0;
  const accent = (words: string): string => {
    const codes: number[] = [];
    for (let at = 0; at < words.length; at++) {
      const code = words.charCodeAt(at);
      codes.push(accents[code] ?? code);
      if (codes[at] !== code) letters++;
    }
    letters += words.match(otherLetters)?.join("").length ?? 0;
    return stringOf(codes);
  };
  const body = text.split(markup).map((part, index) => (index % 2 === 0 ? accent(part) : part));
  return `[${body.join("")} ${"·".repeat(Math.ceil(letters / 3))}]`;
}

/** In pieces, since a call takes only so many arguments. */
function stringOf(codes: readonly number[]): string {
  let text = "";
  for (let at = 0; at < codes.length; at += 4096) text += String.fromCharCode(...codes.slice(at, at + 4096));
  return text;
}
