/** Something that a person should know about, and where it is. */
export interface Problem {
  /** An error left work undone. A warning did not. */
  readonly severity: "error" | "warning";
  /** The kind of problem, such as `unreadable` or `outdated`. Later releases add kinds. */
  readonly code: string;
  readonly message: string;
  /** Relative to the project's folder, with forward slashes. */
  readonly file?: string;
  readonly line?: number;
  readonly culture?: string;
  readonly key?: string;
}
