/** One segment of a source text and its translation. Each placeholder is written as `valueMark` or `tagMark`. */
export interface Reply {
  readonly source: string;
  readonly text: string;
  readonly sourceCulture: string;
  readonly targetCulture: string;
  /** The cultures' languages: `pt` for `pt-BR`. */
  readonly sourceLanguage: string;
  readonly targetLanguage: string;
  /** The service broke the reply into paragraphs. `text` has them on one line, as the source is. */
  readonly hadParagraphs?: boolean;
}

// Unicode keeps these two for a program's own use, so no real text has them.
export const valueMark = "\ufdd0";
export const tagMark = "\ufdd1";

/** Runs of letters, as they are spelled. A sentence in a script without spaces counts as one. */
export function wordsIn(text: string): string[] {
  return text.match(/[\p{L}\p{M}]+/gu) ?? [];
}

/** Whether the reply has something that the source lacks. The pattern must not be global. */
export function adds(pattern: RegExp, { source, text }: Reply): boolean {
  return pattern.test(text) && !pattern.test(source);
}
