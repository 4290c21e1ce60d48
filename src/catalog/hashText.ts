import { hash } from "node:crypto";

/** A hash is 12 hex digits. */
export const hashLength = 12;
/** As a number, a hash is below this. */
export const hashLimit: number = 16 ** hashLength;

export function hashNumber(hex: string): number {
  return Number.parseInt(hex, 16);
}

/** Line ends are ignored: git and editors change them, and that must not turn a machine's text into a person's. */
export function hashText(text: string): string {
  return hash("sha256", text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text).slice(0, hashLength);
}
