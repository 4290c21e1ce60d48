import { shorten } from "../../wording/shorten.ts";

/** One value that an expression may have: all of it, or as much of its beginning as the code spells out. */
export interface Spelling {
  readonly text: string;
  readonly isWhole: boolean;
}

export const unknown: readonly Spelling[] = [{ text: "", isWhole: false }];

const mostValues = 64;

export function spelled(text: string): Spelling[] {
  return [{ text, isWhole: true }];
}

/** The values of a concatenation, given those of each part. */
export function joined(parts: readonly (readonly Spelling[])[]): readonly Spelling[] {
  let heads: readonly Spelling[] = spelled("");
  for (const part of parts) {
    const tails = heads.length * part.length > mostValues ? unknown : part;
    heads = heads.flatMap((head) =>
      head.isWhole ? tails.map(({ text, isWhole }) => ({ text: head.text + text, isWhole })) : [head],
    );
  }
  return heads;
}

/** The text, where there can be only one. */
export function onlyText(values: readonly Spelling[]): string | undefined {
  return values.length === 1 && values[0]?.isWhole ? values[0].text : undefined;
}

/** Source code, short enough for a report's line. */
export function excerpt(code: string): string {
  return shorten(code.slice(0, 400).replace(/\s+/g, " "), 80);
}
