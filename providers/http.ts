import type { Readable } from "node:stream";
import type { Environment } from "../config/loadEnvironment.ts";
import { ProviderError } from "./ProviderError.ts";
import { authorities } from "./transport/authorities.ts";
import { connectionError } from "./transport/connectionError.ts";
import { direct } from "./transport/direct.ts";
import { proxyFor } from "./transport/proxyFor.ts";
import type { HttpRequest, Transport } from "./transport/transport.ts";

export type { HttpRequest };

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
const connectTimeout = 4000;

/** `env` names the proxies and extra certificate authorities. */
export function createHttp(env: Environment = {}): Http {
  const transports = new Map<string, Promise<Transport>>();
  return {
    async request(request) {
      const { signal } = request;
      signal.throwIfAborted();
      const url = new URL(request.url);
      const proxy = proxyFor(url, env);
      const transport = transports.get(url.origin) ?? openTransport(url, proxy, env);
      transports.set(url.origin, transport);
      let isConnected = false;
      try {
        const headers = { "user-agent": "locsync", ...request.headers };
        const response = await (await transport).send({ ...request, headers }, () => {
          isConnected = true;
        });
        const retryAfter = parseRetryAfter(String(response.headers["retry-after"] ?? ""));
        return { status: response.statusCode, retryAfter, json: await readJson(response.body) };
      } catch (caught) {
        signal.throwIfAborted();
        if (caught instanceof ProviderError) throw caught;
        const error = caught as NodeJS.ErrnoException;
        if (!isConnected || /\(407\)/.test(error.message)) throw connectionError(error, url.host, proxy);
        throw new ProviderError("transient", `the connection to ${url.host} broke (${error.code ?? error.message})`);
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

async function openTransport(url: URL, proxy: URL | undefined, env: Environment): Promise<Transport> {
  const isSecure = url.protocol === "https:" || proxy?.protocol === "https:";
  const connect = { timeout: connectTimeout, ca: isSecure ? authorities(env) : undefined };
  return proxy ? (await import("./transport/proxied.ts")).proxied(proxy, connect) : direct(url, connect);
}

function parseRetryAfter(header: string): number | undefined {
  const wait = /^\d+(\.\d+)?$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

async function readJson(body: Readable): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > maxResponseBytes) throw new Error("the answer is over 16 MiB");
  }
  try {
    // Bytes that are not UTF-8 would end up in a culture file as replacement characters.
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(chunks)));
  } catch {
    return undefined;
  }
}
