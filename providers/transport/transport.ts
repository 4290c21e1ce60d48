import type { IncomingHttpHeaders } from "node:http";
import type { Readable } from "node:stream";

export interface HttpRequest {
  readonly method: "GET" | "POST" | "PUT" | "PATCH";
  readonly url: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
  readonly signal: AbortSignal;
}

export interface RawResponse {
  readonly statusCode: number;
  readonly headers: IncomingHttpHeaders;
  readonly body: Readable;
}

/** Holds the connections to one service. */
export interface Transport {
  /** Calls `onConnect` once the request can reach the service. */
  send(request: HttpRequest, onConnect: () => void): Promise<RawResponse>;
  close(): Promise<void>;
}

export interface ConnectOptions {
  readonly timeout: number;
  /** Replaces Node's own certificate authorities. */
  readonly ca: string[] | undefined;
}
