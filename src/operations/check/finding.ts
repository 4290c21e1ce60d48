import type { Code, Severity } from "../../../config/checkCodes.ts";

/** One thing that `check` found, and what to do about it. */
export interface Finding {
  /** Later releases add codes. */
  readonly code: Code;
  readonly severity: Severity;
  /** Relative to the project's folder, with forward slashes. A missing text is placed at its source. */
  readonly file?: string;
  readonly line?: number;
  readonly catalog?: string;
  readonly culture?: string;
  readonly key?: string;
  readonly message: string;
  readonly fix: string;
}

/** A finding before the settings have had their say. It has a severity where that is milder than its code's. */
export interface Observation extends Omit<Finding, "severity"> {
  readonly severity?: Severity;
  /** It may be a false alarm, so no setting makes it fail the check. */
  readonly isUncertain?: boolean;
}

/** Stays the same while lines move and messages are reworded. It holds no line break. */
export function findingId({ code, catalog, file, culture, key }: Observation): string {
  return JSON.stringify([code, catalog ?? file ?? "", key ?? "", culture ?? ""]);
}
