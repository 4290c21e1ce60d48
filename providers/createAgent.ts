import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Agent, Dispatcher } from "undici";
import { ProviderError } from "./ProviderError.ts";
import type { Environment } from "./registry.ts";

const timeout = 4000;
const load = createRequire(import.meta.url);

/** What holds the connections to one service. */
export function createAgent(url: URL, proxy: URL | undefined, env: Environment): Dispatcher {
  const isSecure = url.protocol === "https:" || proxy?.protocol === "https:";
  const connect = { timeout, ...(isSecure && { ca: authorities(env) }) };
  // The pipeline times requests, and a model on a laptop may take longer than undici's five minutes.
  const waits = { headersTimeout: 0, bodyTimeout: 0 };
  if (proxy) {
    const { ProxyAgent }: typeof import("undici") = load("undici");
    // Proxies commonly allow tunnels to port 443 only, so plain HTTP is not tunnelled.
    return new ProxyAgent({ uri: proxy.href, proxyTunnel: false, requestTls: connect, proxyTls: connect, ...waits });
  }
  // undici's index also loads fetch, WebSocket, caches and mocks, which takes more than twice as long as this.
  const NarrowAgent: typeof Agent = load("undici/lib/dispatcher/agent.js");
  return new NarrowAgent({ connect, ...waits });
}

/** Node reads NODE_EXTRA_CA_CERTS as it starts, which is too early for a value from `.env`. */
function authorities({ NODE_EXTRA_CA_CERTS: file }: Environment): string[] | undefined {
  if (!file || file === process.env.NODE_EXTRA_CA_CERTS) return undefined;
  const fault = (cause: string): ProviderError =>
    new ProviderError("refused", `NODE_EXTRA_CA_CERTS names ${file}, which ${cause}`, { unsent: true });
  let text: string;
  try {
    text = readFileSync(file, "latin1");
  } catch (error) {
    throw fault(`cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  // Windows tools add a BOM, or save as UTF-16.
  const extra = text.replaceAll("\0", "").match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
  if (!extra) throw fault("holds no certificate in PEM form");
  const tls: typeof import("node:tls") & { getCACertificates?(): string[] } = load("node:tls");
  return [...(tls.getCACertificates?.() ?? tls.rootCertificates), ...extra];
}
