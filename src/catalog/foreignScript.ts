import { scriptOf } from "./culture.ts";

const unicodeScripts: Readonly<Record<string, readonly string[]>> = {
  Hans: ["Hani"],
  Hant: ["Hani"],
  Jpan: ["Hani", "Hira", "Kana"],
  Kore: ["Hang", "Hani"],
};
const notLatin = /[^\P{L}\p{sc=Latn}\p{sc=Zyyy}]/u;

/**
 * Tells whether most texts are in a script that the culture does not use, as Chinese in `tw` (Twi) is.
 * `latin` is the weaker sign: such texts may be brand names, or not yet translated.
 */
export function foreignScript(texts: readonly string[], culture: string): "latin" | "other" | undefined {
  const worded = texts.filter((text) => /\p{L}/u.test(text));
  if (worded.length === 0) return undefined;
  const script = scriptOf(culture);
  if (!script) return undefined;
  const others = worded.filter((text) => notLatin.test(text));
  const isMostlyOther = others.length * 2 > worded.length;
  if (script === "Latn") return isMostlyOther ? "other" : undefined;
  if (others.length === 0) return "latin";
  const own = lettersOf(script);
  return own && isMostlyOther && !others.some((text) => own.test(text)) ? "other" : undefined;
}

function lettersOf(script: string): RegExp | undefined {
  try {
    return new RegExp(`[${(unicodeScripts[script] ?? [script]).map((name) => `\\p{sc=${name}}`).join("")}]`, "u");
  } catch {
    return undefined; // ISO 15924 has codes that Unicode has no property for.
  }
}
