/** What went wrong, in terms of what the pipeline does next. */
export const failures = [
  /** A refused key, an exhausted quota or a wrong address: the provider is set aside. */
  "refused",
  /** It lacks this pair of languages; other pairs go on. */
  "language",
  /** It will not take these texts: the batch is split. */
  "rejected",
  /** Too many requests: the whole provider waits. */
  "busy",
  /** A server error, a reset or a garbled answer: the request is repeated. */
  "transient",
  "timeout",
  /** No connection was made. */
  "unreachable",
] as const;

export type Failure = (typeof failures)[number];

export interface FailureDetails {
  /** The wait that the service asks for, in milliseconds. */
  readonly retryAfter?: number;
  /** The texts never reached the service, so they do not count as sent. */
  readonly unsent?: boolean;
  /** With `busy`: the limit that was passed. The service holds each 429 against the client, so no more is risked. */
  readonly textsPerMinute?: number;
  /** With `rejected`: it takes no markup in this pair of languages, so the texts go with their next mask. */
  readonly needsPlainText?: boolean;
}

/** The message follows the provider's name and a colon, and says what to do where the user can do something. */
export class ProviderError extends Error {
  override readonly name: string = "ProviderError";
  readonly failure: Failure;
  readonly details: FailureDetails;

  constructor(failure: Failure, message: string, details: FailureDetails = {}) {
    super(message);
    this.failure = failure;
    this.details = details;
  }
}
