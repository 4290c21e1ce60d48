import type { HoldReason } from "./resolution.ts";

export interface Suspicion {
  readonly reason: HoldReason;
  readonly message: string;
}

/** This many keys that differ only by a number are a run. */
export const shortestRun = 3;

const placeholders = /\{[^{}]*\}|%\d+\$|&#x?[\da-f]+;/gi;
const signs: readonly (readonly [HoldReason, string, (text: string) => boolean])[] = [
  ["personal", "an e-mail address", (text) => /[\p{L}\p{N}]@[\p{L}\p{N}-]+\.[\p{L}\p{N}.-]*\p{L}{2}/u.test(text)],
  ["dynamic", "a character that was lost on the way. Have the log written as UTF-8", (text) => text.includes("\uFFFD")],
  ["dynamic", "a GUID", (text) => /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/i.test(text)],
  ["personal", "what looks like a token", hasToken],
  ["personal", "an IP address", (text) => /\b\d{1,3}(\.\d{1,3}){3}\b/.test(text)],
  ["dynamic", "a date or a time", (text) => /\b\d{4}-\d\d-\d\d|\b\d\d?:\d\d:\d\d|\b\d\d?[./]\d\d?[./]\d{4}/.test(text)],
  ["personal", "a long number", (text) => /\d{7}|\d(?:[ ()-]{0,2}\d){9}/.test(text)],
];

/** Why a key or its text should not leave the machine unasked. */
export function suspect(key: string, text: string): Suspicion | undefined {
  const both = (key === text ? key : `${key}\n${text}`).replace(placeholders, "{}");
  const sign = signs.find(([, , isIn]) => isIn(both));
  return sign && { reason: sign[0], message: `It holds ${sign[1]}.` };
}

/** What keys that differ only by their numbers share. `undefined` for a text with no number of its own. */
export function numberShape(text: string): string | undefined {
  if (!/\d/.test(text)) return undefined;
  const bare = text.replace(placeholders, "{}");
  return /\d/.test(bare) ? bare.replace(/\d+(?:[.,]\d+)*/g, "0") : undefined;
}

// Long names such as `Step2ConfirmationMessage` change between letters and digits seldom, and tokens often.
function hasToken(text: string): boolean {
  if (/\beyJ[\w-]{8}|\b(?:[spr]k[_-]|gh[pousr]_|xox[abp]-|AKIA)[\w-]*?[A-Za-z\d]{16}/.test(text)) return true;
  return (text.match(/[A-Za-z\d+/=_-]{16,}/g) ?? []).some(
    (word) => (word.match(/[A-Za-z](?=\d)|\d(?=[A-Za-z])/g)?.length ?? 0) >= 5,
  );
}
