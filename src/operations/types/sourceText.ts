import { shorten } from "../../wording/shorten.ts";

/** A text on one line, short enough for a tooltip. */
export function summary(text: string): string {
  return shorten(text.replace(/[\s\p{Cc}\p{Cf}\p{Cs}\p{NChar}]+/gu, " ").trim(), 100);
}

export function indented(lines: readonly string[], indent: string): string[] {
  return lines.map((line) => line && indent + line);
}
