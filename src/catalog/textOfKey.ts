import type { Key } from "./key.ts";

const identifierShapes: readonly RegExp[] = [
  /[\p{L}\p{N}](?:\.|::?|\/)[\p{L}_$]/u, // Home.Title, common:save
  /\p{L}\.\p{N}/u, // errors.404
  /_/, // err_404
  /^\p{Ll}+\p{Lu}\p{Ll}|\p{Ll}{2}\p{Lu}/u, // saveButton, SaveButton
  /^\p{Ll}{2,}(?:-[\p{Ll}\p{N}]+)+$/u, // save-button
  /^\p{L}+\p{N}+$/u, // label1
  /^[$@#]/,
];

/**
 * The text that a key stands for where the key is the text, or `undefined` where it looks like an identifier.
 * A lone word in lower case (`title`, `or`) could be either, so it goes with the catalog's other keys.
 */
export function textOfKey(key: Key, isAmongTexts: boolean): string | undefined {
  const [text] = key;
  if (key.length !== 1 || typeof text !== "string" || text.trim() === "") return undefined;
  if (/\s/.test(text)) return text;
  if (identifierShapes.some((shape) => shape.test(text))) return undefined;
  return isAmongTexts || !/^[\p{Ll}\p{N}]+$/u.test(text) ? text : undefined;
}
