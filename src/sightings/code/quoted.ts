import { unicodeEscape } from "../../wording/unicodeEscape.ts";

/** A string literal that TypeScript and C# read alike. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029]/g, (each) => unicodeEscape(each));
}
