/** `\u00e9`, for one UTF-16 code unit. */
export function unicodeEscape(character: string, isUpper = false): string {
  const hex = character.charCodeAt(0).toString(16).padStart(4, "0");
  return `\\u${isUpper ? hex.toUpperCase() : hex}`;
}
