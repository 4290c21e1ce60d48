import type { Dispatcher } from "undici";
import { createAgent } from "./createAgent.ts";
import { ProviderError } from "./ProviderError.ts";
import { proxyFor } from "./proxyFor.ts";
import type { Environment } from "./registry.ts";

export interface HttpRequest {
  readonly method: "GET" | "POST" | "PUT" | "PATCH";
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

const maxResponseBytes = 16 * 1024 * 1024;

/** `env` names the proxies and extra certificate authorities. */
export function createHttp(env: Environment = {}): Http {
  const agents = new Map<string, Dispatcher>();
  return {
    async request(request) {
      request.signal.throwIfAborted();
      const url = new URL(request.url);
      const proxy = proxyFor(url, env);
      const agent = agents.get(url.origin) ?? createAgent(url, proxy, env);
      agents.set(url.origin, agent);
      return dispatch(agent, request, proxy);
    },
    async close() {
      const closing = [...agents.values()];
      agents.clear();
      await Promise.all(closing.map((agent) => agent.destroy()));
    },
  };
}

export function jsonPost(
  url: string,
  headers: HttpRequest["headers"],
  body: unknown,
  signal: AbortSignal,
): HttpRequest {
  return {
    method: "POST",
    url,
    headers: { "content-type": "application/json", ...headers },
    body: JSON.stringify(body),
    signal,
  };
}

function dispatch(
  agent: Dispatcher,
  { method, url, headers, body, signal }: HttpRequest,
  proxy: URL | undefined,
): Promise<HttpResponse> {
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
          const broke = `the connection to ${host} broke (${error.code ?? error.message})`;
          reject(connected ? new ProviderError("transient", broke) : connectionError(error, host, proxy));
        },
      },
    );
  });
}

function connectionError(
  { code, message }: NodeJS.ErrnoException,
  host: string,
  proxy: URL | undefined,
): ProviderError {
  const unsent = { unsent: true };
  if (/CERT|UNABLE_TO_VERIFY/.test(code ?? "")) {
    const advice = "if your network has its own authority, name its PEM file in NODE_EXTRA_CA_CERTS";
    return new ProviderError("refused", `the certificate of ${host} is not trusted (${code}); ${advice}`, unsent);
  }
  const status = proxy && /Proxy response \((\d+)\)/.exec(message)?.[1];
  if (proxy && status) {
    const advice = status === "407" ? "check the user and password in its URL" : "check NO_PROXY and baseUrl";
    const failure = Number(status) >= 500 ? "unreachable" : "refused";
    return new ProviderError(failure, `the proxy ${proxy.host} answered HTTP ${status} for ${host}; ${advice}`, unsent);
  }
  const cause = code === "UND_ERR_CONNECT_TIMEOUT" ? "timed out" : (code ?? message);
  const route = proxy ? ` through the proxy ${proxy.host}` : "";
  return new ProviderError(
    "unreachable",
    `cannot reach ${host}${route} (${cause}); check the network and baseUrl`,
    unsent,
  );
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
