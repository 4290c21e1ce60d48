import { createRequire } from "node:module";
import type { Agent } from "undici";
import { ProviderError } from "./ProviderError.ts";

export interface HttpRequest {
  readonly method: "GET" | "POST";
  readonly url: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
  readonly signal: AbortSignal;
}

export interface HttpResponse {
  readonly status: number;
  /** `undefined` where the body is not JSON. */
  readonly json: unknown;
  /** `Retry-After`, in milliseconds. */
  readonly retryAfter?: number;
}

/** Redirects are never followed: one could carry a key, or the texts, to a host that the user did not choose. */
export interface Http {
  request(request: HttpRequest): Promise<HttpResponse>;
  close(): Promise<void>;
}

const connectTimeout = 4000;
const maxResponseBytes = 16 * 1024 * 1024;

export function createHttp(_env: Readonly<Record<string, string | undefined>> = {}): Http {
  let agent: Agent | undefined;
  return {
    request(request) {
      agent ??= createAgent();
      return dispatch(agent, request);
    },
    async close() {
      const closing = agent;
      agent = undefined;
      await closing?.destroy();
    },
  };
}

function createAgent(): Agent {
  // undici's index also loads fetch, WebSocket, caches and mocks, which takes more than twice as long as this.
  const NarrowAgent: typeof Agent = createRequire(import.meta.url)("undici/lib/dispatcher/agent.js");
  return new NarrowAgent({ connect: { timeout: connectTimeout } });
}

function dispatch(agent: Agent, { method, url, headers, body, signal }: HttpRequest): Promise<HttpResponse> {
  const { origin, host, pathname, search } = new URL(url);
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    let status = 0;
    let retryAfter: number | undefined;
    let connected = false;
    signal.addEventListener("abort", () => reject(signal.reason), { once: true });
    agent.dispatch(
      { origin, path: pathname + search, method, headers: { "user-agent": "locsync", ...headers }, body },
      {
        onRequestStart(controller) {
          connected = true;
          if (signal.aborted) controller.abort(signal.reason);
          else signal.addEventListener("abort", () => controller.abort(signal.reason), { once: true });
        },
        onResponseStart(_controller, statusCode, responseHeaders) {
          status = statusCode;
          retryAfter = parseRetryAfter(String(responseHeaders["retry-after"] ?? ""));
        },
        onResponseData(controller, chunk) {
          chunks.push(chunk);
          size += chunk.length;
          if (size > maxResponseBytes) controller.abort(new Error("the answer is over 16 MiB"));
        },
        onResponseEnd: () => resolve({ status, retryAfter, json: parseJson(Buffer.concat(chunks).toString()) }),
        onResponseError(_controller, error: NodeJS.ErrnoException) {
          const cause = error.code === "UND_ERR_CONNECT_TIMEOUT" ? "timed out" : (error.code ?? error.message);
          reject(
            connected
              ? new ProviderError("transient", `the connection to ${host} broke (${cause})`)
              : new ProviderError("unreachable", `cannot reach ${host} (${cause}); check the network and baseUrl`, {
                  unsent: true,
                }),
          );
        },
      },
    );
  });
}

function parseRetryAfter(header: string): number | undefined {
  const wait = /^\d+(\.\d+)?$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
