import { setMaxListeners } from "node:events";
import type { Dispatcher } from "undici";
// undici's index also loads fetch, WebSocket, its caches and its mocks, which would double the time of a small run.
import Pool from "undici/lib/dispatcher/pool.js";

export interface HttpRequest {
  readonly method: "GET" | "POST" | "PUT" | "PATCH";
  readonly url: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
  readonly signal: AbortSignal;
}

export interface RawResponse {
  readonly status: number;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly body: Buffer;
}

/** Holds the connections to one service. */
export interface Transport {
  /** Calls `onConnect` once the request can reach the service. */
  send(request: HttpRequest, onConnect: () => void): Promise<RawResponse>;
  close(): Promise<void>;
}

const maxResponseBytes = 16 * 1024 * 1024;

const poolOptions = {
  // The pipeline times requests, and a language model may take longer than undici's five minutes.
  headersTimeout: 0,
  bodyTimeout: 0,
  // Idle connections are closed before a server closes them under a request.
  keepAliveMaxTimeout: 4000,
};

/** `ca` replaces Node's own certificate authorities. */
export async function openTransport(url: URL, proxy: URL | undefined, ca: string[] | undefined): Promise<Transport> {
  // Destroying a pool leaves the sockets that are still connecting, and they would keep the process alive.
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  // Node's own 250 ms for each of a host's addresses are too few on a slow network.
  const connect = { timeout: 4000, autoSelectFamilyAttemptTimeout: 1000, ca, signal: closing.signal };
  const dispatcher = proxy
    ? (await import("./proxyAgent.ts")).proxyAgent(proxy, poolOptions, connect)
    : new Pool(url.origin, { ...poolOptions, connect });
  return {
    send: (request, onConnect) => send(dispatcher, request, onConnect),
    async close() {
      const destroyed = dispatcher.destroy();
      closing.abort();
      await destroyed;
    },
  };
}

async function send(dispatcher: Dispatcher, request: HttpRequest, onConnect: () => void): Promise<RawResponse> {
  const { method, url, headers, body, signal } = request;
  const { origin, pathname, search } = new URL(url);
  signal.throwIfAborted();
  let onAbort = (): void => {};
  try {
    return await new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      let size = 0;
      let head: Omit<RawResponse, "body"> = { status: 0, headers: {} };
      let underWay: Dispatcher.DispatchController | undefined;
      // A request that still waits for its connection has no controller yet. It is dropped when it gets one.
      onAbort = () => {
        reject(signal.reason);
        underWay?.abort(new Error("cancelled"));
      };
      signal.addEventListener("abort", onAbort);
      dispatcher.dispatch(
        { origin, path: pathname + search, method, headers, body },
        {
          onRequestStart(controller) {
            underWay = controller;
            if (signal.aborted) onAbort();
            else onConnect();
          },
          onResponseStart(_controller, status, headers) {
            head = { status, headers };
          },
          onResponseData(controller, chunk) {
            chunks.push(chunk);
            size += chunk.length;
            if (size > maxResponseBytes) controller.abort(new Error("the answer is over 16 MiB"));
          },
          onResponseEnd: () => resolve({ ...head, body: Buffer.concat(chunks) }),
          onResponseError: (_controller, error) => reject(error),
        },
      );
    });
  } finally {
    signal.removeEventListener("abort", onAbort);
  }
}
