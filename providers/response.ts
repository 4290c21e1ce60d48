import type { HttpResponse } from "./http.ts";
import { ProviderError } from "./ProviderError.ts";

/** The value at this path in a service's JSON, which may have any shape. */
export function field(json: unknown, ...path: readonly string[]): unknown {
  return path.reduce((value, name) => (value as Record<string, unknown> | null | undefined)?.[name], json);
}

/** What a response without translations means, where the service gives its status no meaning of its own. */
export function errorOf(response: HttpResponse, explanation?: unknown): ProviderError {
  const { status } = response;
  const retryAfter = response.retryAfter ?? waitIn(response.json, String(explanation ?? ""));
  const http = describe(status, explanation);
  if (status === 429 || status === 529) return new ProviderError("busy", `too many requests (${http})`, { retryAfter });
  if (status >= 500 || status === 408) return new ProviderError("transient", `server error (${http})`, { retryAfter });
  if (status === 401 || status === 403) return new ProviderError("refused", `the key was refused (${http})`);
  if ([400, 413, 414, 422].includes(status)) return new ProviderError("rejected", `the text was rejected (${http})`);
  if (status === 402) return quotaError({ status }, explanation);
  if (status === 407)
    return new ProviderError("refused", `the proxy wants a user and password in its URL (${http})`, { unsent: true });
  if (status >= 400) return new ProviderError("refused", `the request was refused (${http}); check baseUrl`);
  if (status >= 300) return new ProviderError("refused", `redirects are not followed (${http}); check baseUrl`);
  return new ProviderError("transient", `the answer holds no translation (${http})`);
}

/** For a limit by the minute that names no wait. The pipeline's seven tries must outlast that minute. */
export const partOfMinute = 12_000;

/** The wait that a body asks for, in milliseconds. */
function waitIn(json: unknown, message: string): number | undefined {
  // Google's APIs send no header. Their error's details hold a RetryInfo, and Gemini puts that error in a list.
  const details = field(json, "error", "details") ?? field(json, "0", "error", "details");
  const delay = Array.isArray(details) ? details.map((each) => field(each, "retryDelay")).find(Boolean) : undefined;
  // "Please retry in 900ms", "try again in 1m6s", "retry after 26 seconds"
  const duration = delay ?? /(?:retry|try again) (?:in|after) ((?:[\d.]{1,20} ?(?:ms|[hms])){1,3})/i.exec(message)?.[1];
  const units: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
  let wait = 0;
  for (const [, amount, unit = ""] of String(duration).matchAll(/([\d.]{1,20}) ?(ms|[hms])/g)) {
    wait += Number(amount) * (units[unit] ?? 0);
  }
  if (wait > 0) return wait;
  return duration === undefined && /per.?min/i.test(message) ? partOfMinute : undefined;
}

export function quotaError({ status }: Pick<HttpResponse, "status">, explanation?: unknown): ProviderError {
  return new ProviderError("refused", `the account's quota is used up (${describe(status, explanation)})`);
}

/** For services that answer a bad key with another status than 401 or 403. */
export function keyError({ status }: HttpResponse, explanation?: unknown): ProviderError {
  return new ProviderError("refused", `the key was refused (${describe(status, explanation)})`);
}

/** The text at `path` in each item of a successful response. An item without one keeps its place. */
export function repliesIn(
  response: HttpResponse,
  items: unknown,
  path: readonly string[],
  errorFor: (response: HttpResponse) => ProviderError,
): (string | undefined)[] {
  if (response.status !== 200 || !Array.isArray(items)) throw errorFor(response);
  const replies = items
    .map((item) => field(item, ...path))
    .map((text) => (typeof text === "string" ? text : undefined));
  if (replies.every((reply) => reply === undefined)) throw errorFor(response);
  return replies;
}

function describe(status: number, explanation: unknown): string {
  return `HTTP ${status}${typeof explanation === "string" && explanation ? `: ${explanation}` : ""}`;
}
