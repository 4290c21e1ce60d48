import { characterReference } from "./charset.ts";

const entities = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));
const names = new Map([...entities].map(([name, character]) => [character, `&${name};`]));
const spell = (character: string) => names.get(character) ?? characterReference(character);

/** For text whose references the parser has checked. An entity of the file's own stays as it is spelled. */
export function unescapeXml(raw: string): string {
  if (!raw.includes("&")) return raw;
  return raw.replace(/&([^;]+);/g, (whole, name: string) =>
    name.startsWith("#") ? String.fromCodePoint(codePointOf(name)) : (entities.get(name) ?? whole),
  );
}

/** The number in `#233` or `#xE9`. */
export function codePointOf(reference: string): number {
  return Number(`0${reference.slice(1)}`);
}

/** A literal `\r` would be read as a line end, so it becomes a reference. */
export function escapeText(text: string, eol: string): string {
  return text.replace(/[&<>\r]/g, spell).replaceAll("\n", eol);
}

/** The value with its quotes. */
export function quoteAttribute(value: string, quote: string): string {
  return quote + value.replace(/[&<>\t\n\r]/g, spell).replaceAll(quote, spell) + quote;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML 1.0 forbids
export const forbidden = /[\0-\x08\v\f\x0E-\x1F\uFFFE\uFFFF]/;

/** Why XML cannot hold the text, if so. */
export function whyUnwritable(text: string): string | undefined {
  const character = (forbidden.exec(text) ?? /\p{Surrogate}/u.exec(text))?.[0];
  if (character === undefined) return undefined;
  return `XML cannot hold the character U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}.`;
}
