import { unicodeEscape } from "./unicodeEscape.ts";

/** A user's text on one line, with no control character to move the cursor or to start a CI runner's command. */
export function plain(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]|^(?=\s*::)|#(?=#(?:vso)?\[)/gu, (found) => {
    const named = { "": "\\", "#": "#\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" }[found];
    return named ?? unicodeEscape(found);
  });
}
