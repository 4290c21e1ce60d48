import { hasPlainBraces } from "./registry.ts";

// Every character that means something in a syntax with plain braces, with whatever could change its meaning.
const marks = /'?[{}<%$@`][\w{}]*|'[>#|]/g;
const plainMark = /^\{\{?\w+\}\}?$/;

/**
 * True where both texts hold the same `{name}` or `{{name}}` placeholders in the same order, among mere words. Most
 * translations do, and `verifyHuman` finds no fault in any of them, so they need no parsing.
 */
export function hasSamePlaceholders(source: string, translation: string, syntax: string): boolean {
  if (!source.includes("{") || !hasPlainBraces(syntax)) return false;
  const before = source.match(marks);
  const after = translation.match(marks);
  if (!before || before.length !== after?.length) return false;
  return before.every((mark, index) => mark === after[index] && plainMark.test(mark));
}
