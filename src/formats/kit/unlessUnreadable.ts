import { FormatError } from "../format.ts";

/** `undefined` where a file cannot be read or parsed. For callers that are not the ones to report that. */
export function unlessUnreadable<Answer>(ask: () => Answer): Answer | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}
