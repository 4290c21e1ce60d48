/** One text as a translator gets it. */
export interface SentRow {
  readonly ticket: string;
  readonly catalog: string;
  readonly key: string;
  readonly sourceCulture: string;
  readonly culture: string;
  readonly source: string;
  readonly text: string;
  readonly state: string;
  readonly note: string;
}

/** One text as it comes back. A file that `export` did not write has only a key, a culture and a text. */
export interface ReturnedRow {
  readonly line: number;
  readonly ticket: string | undefined;
  readonly catalog: string | undefined;
  readonly key: string;
  /** As the file spells it. */
  readonly culture: string;
  readonly source: string | undefined;
  readonly text: string;
  /** The file says that a person has read the text. */
  readonly isReviewed: boolean;
  /** Set where the file's encoding has only some characters. */
  readonly holds?: (character: string) => boolean;
}

/** A kind of file for translators. */
export interface ExchangeFormat {
  readonly extension: string;
  /** Why the file cannot carry the row, if so. */
  whyLeftOut(row: SentRow): string | undefined;
  write(rows: readonly SentRow[], separator: string): string;
}
