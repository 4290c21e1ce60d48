import type { IncomingMessage, ServerResponse } from "node:http";

export interface Route {
  readonly method: "GET" | "POST" | "PUT" | "DELETE";
  /** A pattern's groups become `params`, decoded. */
  readonly path: string | RegExp;
  /** Which pages may call it: the server's own, or any that is served from this machine. */
  readonly origins: "own" | "local";
  /** Answers, or throws an `HttpError`. */
  handle(exchange: Exchange): void | Promise<void>;
}

export interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly url: URL;
  readonly params: readonly string[];
}

/** Becomes the answer `{"error": message}`. */
export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export function sendJson(response: ServerResponse, status: number, value: unknown): void {
  response.writeHead(status, { "content-type": "application/json; charset=utf-8" });
  response.end(`${JSON.stringify(value)}\n`);
}

export function readBody(request: IncomingMessage, mostBytes: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    // The rest of a body that is too large is read and dropped: a client that is cut off never sees the reason.
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= mostBytes) chunks.push(chunk);
      else if (size - chunk.length <= mostBytes) reject(new HttpError(413, `The body is over ${mostBytes} bytes.`));
    });
    request.on("end", () => resolve(Buffer.concat(chunks)));
    request.on("error", () => reject(new HttpError(400, "The body was cut off.")));
  });
}

export async function readJson(request: IncomingMessage, mostBytes: number): Promise<unknown> {
  const body = await readBody(request, mostBytes);
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(body));
  } catch {
    throw new HttpError(400, "The body is not JSON in UTF-8.");
  }
}
