import { unicodeEscape } from "./unicodeEscape.ts";

/** A user's text on one line, with no control character to move the cursor, to turn the line round or to start a CI runner's command. */
export function plain(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202E\u2066-\u2069]|^(?=\s*::)|#(?=#(?:vso)?\[)/gu, (found) => {
    const named = { "": "\\", "#": "#\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" }[found];
    return named ?? unicodeEscape(found);
  });
}

/** Escapes the characters that steer a terminal or reorder a line, and leaves line breaks and tabs. JSON stays valid. */
export function withVisibleControls(text: string): string {
  return text.replace(/[^\P{Cc}\t\n\r]|[\u202A-\u202E\u2066-\u2069]/gu, (found) => unicodeEscape(found));
}
