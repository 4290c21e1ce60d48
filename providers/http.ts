import type { Environment } from "../config/loadEnvironment.ts";
import { ProviderError } from "./ProviderError.ts";
import { authorities } from "./transport/authorities.ts";
import { causeOf, connectionError } from "./transport/connectionError.ts";
import { proxyFor } from "./transport/proxyFor.ts";
import type { HttpRequest, RawResponse, Transport } from "./transport/transport.ts";

export type { HttpRequest };

export interface HttpResponse {
  readonly status: number;
  /** `undefined` where the body is not JSON. */
  readonly json: unknown;
  /** The wait that a header asks for, in milliseconds. */
  readonly retryAfter?: number;
}

/** Redirects are never followed: one could carry a key, or the texts, to a host that the user did not choose. */
export interface Http {
  request(request: HttpRequest): Promise<HttpResponse>;
  close(): Promise<void>;
}

/** `env` names the proxies and extra certificate authorities. */
export function createHttp(env: Environment = {}): Http {
  const transports = new Map<string, Promise<Transport>>();
  return {
    async request(request) {
      const { signal } = request;
      signal.throwIfAborted();
      const url = new URL(request.url);
      const proxy = proxyFor(url, env);
      const transport = transports.get(url.origin) ?? loadTransport(url, proxy, env);
      transports.set(url.origin, transport);
      let isConnected = false;
      try {
        const headers = { "user-agent": "locsync", ...request.headers };
        const response = await (await transport).send({ ...request, headers }, () => {
          isConnected = true;
        });
        const retryAfter = retryAfterIn(response.headers);
        return { status: response.status, retryAfter, json: parseJson(response.body) };
      } catch (caught) {
        signal.throwIfAborted();
        if (caught instanceof ProviderError) throw caught;
        const error = caught as NodeJS.ErrnoException;
        if (!isConnected || /\(407\)/.test(error.message)) throw connectionError(error, url.host, proxy);
        throw new ProviderError("transient", `the connection to ${url.host} broke (${causeOf(error)})`);
      }
    },
    async close() {
      const closing = [...transports.values()];
      transports.clear();
      await Promise.allSettled(closing.map(async (transport) => (await transport).close()));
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

/** undici is loaded here, so a run that sends nothing does not pay for it. */
async function loadTransport(url: URL, proxy: URL | undefined, env: Environment): Promise<Transport> {
  const isSecure = url.protocol === "https:" || proxy?.protocol === "https:";
  const ca = isSecure ? authorities(env) : undefined;
  return (await import("./transport/transport.ts")).openTransport(url, proxy, ca);
}

function retryAfterIn(headers: RawResponse["headers"]): number | undefined {
  // OpenAI and Azure OpenAI send this one, and their clients prefer it.
  const exact = Number.parseFloat(String(headers["retry-after-ms"]));
  if (exact >= 0) return exact;
  const header = String(headers["retry-after"] ?? "");
  const wait = /^\d+(\.\d+)?$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

function parseJson(body: Buffer): unknown {
  try {
    // Bytes that are not UTF-8 would end up in a culture file as replacement characters.
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(body));
  } catch {
    return undefined;
  }
}
