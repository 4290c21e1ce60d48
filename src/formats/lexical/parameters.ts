import { FormatError } from "../format.ts";
import type { Parameter } from "./Lines.ts";

const controls: Readonly<Record<string, string>> = {
  0: "\0",
  a: "\x07",
  b: "\b",
  t: "\t",
  f: "\f",
  n: "\n",
  r: "\r",
  v: "\v",
};
const letters = new Map(Object.entries(controls).map(([letter, character]) => [character, letter]));

/** Undoes Lexical's escapes. `\{` and `\}` stay, since they belong to the format string. */
export function unescapeLexical(raw: string, special: string): string {
  return raw.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|.)/gs, (whole, code: string) => {
    if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
    return controls[code] ?? (`\\ ${special}`.includes(code) ? code : whole);
  });
}

export function escapeLexical(text: string, special: string): string {
  return text.replace(/\\[{}]|[\\:=[\] \p{Cc}\p{Surrogate}]/gu, (character) => {
    if (character.length > 1) return character;
    if (/^[:=[\] ]$/.test(character)) return special.includes(character) ? `\\${character}` : character;
    const code = `u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    return `\\${character === "\\" ? character : (letters.get(character) ?? code)}`;
  });
}

/** Reads `Type:App.Home:Key:Hello`. */
export function parseParameters(spelled: string, line: number | undefined): Parameter[] {
  const words = spelled.match(/(?:\\.|[^\\:])+|(?<=:)(?=:|$)/gs) ?? [];
  if (words.length % 2 === 1)
    throw new FormatError(`"${spelled}" is not a list of names and values, such as Key:Hello.`, line);
  const plain = words.map((word) => unescapeLexical(word, ":=[]"));
  return plain.flatMap((name, index): Parameter[] => (index % 2 === 0 ? [[name, plain[index + 1] ?? ""]] : []));
}

/** `special` are the characters that the place needs escaped, beside the colon. */
export function spellParameters(parameters: readonly Parameter[], special: string): string {
  const spell = (word: string): string => escapeLexical(word, `:${special}`);
  return parameters.map(([name, value]) => `${spell(name)}:${spell(value)}`).join(":");
}
