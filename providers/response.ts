import type { HttpResponse } from "./http.ts";
import { ProviderError } from "./ProviderError.ts";

/** The value at this path in a service's JSON, which may have any shape. */
export function field(json: unknown, ...path: readonly string[]): unknown {
  return path.reduce((value, name) => (value as Record<string, unknown> | null | undefined)?.[name], json);
}

/** What a response without translations means, where the service gives its status no meaning of its own. */
export function errorOf({ status, retryAfter }: HttpResponse, explanation?: unknown): ProviderError {
  const http = `HTTP ${status}${typeof explanation === "string" && explanation ? `: ${explanation}` : ""}`;
  if (status === 429 || status === 529) return new ProviderError("busy", `too many requests (${http})`, { retryAfter });
  if (status >= 500 || status === 408) return new ProviderError("transient", `server error (${http})`, { retryAfter });
  if (status === 401 || status === 403) return new ProviderError("refused", `the key was refused (${http})`);
  if ([400, 413, 414, 422].includes(status)) return new ProviderError("rejected", `the text was rejected (${http})`);
  if (status >= 400) return new ProviderError("refused", `the request was refused (${http}); check baseUrl`);
  if (status >= 300) return new ProviderError("refused", `redirects are not followed (${http}); check baseUrl`);
  return new ProviderError("transient", `the answer holds no translation (${http})`);
}
