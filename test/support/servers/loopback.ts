import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

/** An object as `body` is sent as JSON. `hang` never answers, and `reset` drops the connection. */
export type Answer = { status?: number; headers?: Record<string, string>; body?: string | object } | "hang" | "reset";

export interface Incoming {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
}

/** What every fake service records of a request. */
export interface Recorded {
  texts: string[];
  source: string;
  target: string;
  /** When it arrived, by `performance.now()`. */
  at: number;
}

export interface Hooks<Request> {
  /** By default the target's code in brackets, then the text. */
  translate?: (text: string, request: Request) => string;
  /** Answers in place of the service, unless it returns nothing. `index` counts requests from 0. */
  fault?: (request: Request, index: number) => Answer | undefined | Promise<Answer | undefined>;
  /** Milliseconds before each answer. */
  latency?: number;
}

export async function startLoopback(answerTo: (request: Incoming) => Answer | Promise<Answer>, latency = 0) {
  let open = 0;
  let peak = 0;
  const server = createServer(async (request, response) => {
    peak = Math.max(peak, ++open);
    let body = "";
    request.setEncoding("utf8").on("data", (chunk) => {
      body += chunk;
    });
    await new Promise((resolve) => request.on("end", resolve));
    const url = new URL(request.url ?? "/", "http://127.0.0.1");
    const answer = await answerTo({ method: request.method ?? "", url, headers: request.headers, body });
    if (latency) await sleep(latency);
    open--;
    if (answer === "hang") return;
    if (answer === "reset") return void request.socket.destroy();
    const isJson = typeof answer.body === "object";
    response.writeHead(answer.status ?? 200, {
      "content-type": isJson ? "application/json" : "text/html",
      ...answer.headers,
    });
    response.end(isJson ? JSON.stringify(answer.body) : answer.body);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** The most requests that were open at once. */
    peak: () => peak,
    close: () =>
      new Promise<void>((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
