/** The result of one test. Unless it is `ok`, the message says what to do. */
export interface Diagnosis {
  readonly status: "ok" | "warning" | "error";
  /** `files`, `cache`, `providers`, a provider's type or a culture. */
  readonly subject: string;
  readonly message: string;
}

/** Two cultures that a provider may be asked for. */
export interface Need {
  readonly sourceCulture: string;
  readonly targetCulture: string;
  /** About how many characters are waiting to be translated. */
  readonly characters: number;
}
