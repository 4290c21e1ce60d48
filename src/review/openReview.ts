import { randomBytes, timingSafeEqual } from "node:crypto";
import { readFile } from "node:fs/promises";
import { ValiError } from "valibot";
import { type Exchange, HttpError, type Route, readJson, sendJson } from "../daemon/http/route.ts";
import { describeFileError } from "../files/fileError.ts";
import { createCalls } from "./createCalls.ts";
import type { ReviewHost } from "./host.ts";
import { Workspace } from "./Workspace.ts";

export interface Review {
  readonly routes: readonly Route[];
  /** The page's address after the server's origin. The token is in its fragment, which no request or log carries. */
  readonly path: string;
  addressAt(origin: string): string;
  /** Reads the project ahead of the first request. Throws `SettingsError`. */
  read(): Promise<void>;
  /** Stops sending texts, and resolves when what was asked for has been written. */
  close(): Promise<void>;
}

// An approval names every row: room for some 400,000.
const mostBytes = 64 * 1024 * 1024;

const policy = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  // With no policy allowed, the browser refuses every string that is offered to it as markup or as code.
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join("; ");

/** The review page and its API, as routes for a loopback server. */
export function openReview(host: ReviewHost): Review {
  const token = randomBytes(18).toString("base64url");
  const workspace = new Workspace(host);
  const calls = createCalls(host, workspace);
  const underWay = new Set<Promise<unknown>>();
  let isClosed = false;

  async function answer({ request, response }: Exchange, call: (body: unknown) => Promise<unknown>): Promise<void> {
    if (!isSame(request.headers.authorization ?? "", `Bearer ${token}`)) {
      throw new HttpError(
        401,
        "This address is incomplete, or from an earlier run. Open the one that locsync printed.",
      );
    }
    const body = await readJson(request, mostBytes);
    if (isClosed) throw new HttpError(503, "locsync is stopping.");
    const reply = call(body);
    underWay.add(reply);
    try {
      sendJson(response, 200, await reply);
    } catch (error) {
      throw new HttpError(error instanceof ValiError ? 400 : 422, describeFileError(error));
    } finally {
      underWay.delete(reply);
    }
  }

  const api = Object.entries(calls).map(
    ([name, call]): Route => ({
      method: "POST",
      path: `/review/api/${name}`,
      origins: "own",
      handle: (exchange) => answer(exchange, call),
    }),
  );
  return {
    routes: [
      fileRoute("/", "index.html", "text/html"),
      fileRoute("/review/page.js", "page.js", "text/javascript"),
      fileRoute("/review/page.css", "page.css", "text/css"),
      fileRoute("/review/icon.svg", "icon.svg", "image/svg+xml"),
      ...api,
    ],
    path: `/#${token}`,
    addressAt: (origin) => `${origin}/#${token}`,
    read: async () => void (await workspace.snapshot()),
    async close() {
      isClosed = true;
      await calls.stop({});
      await Promise.allSettled(underWay);
    },
  };
}

function fileRoute(path: string, name: string, type: string): Route {
  return {
    method: "GET",
    path,
    origins: "own",
    async handle({ response }) {
      // Relative to the bundle, beside which the build puts the page.
      const bytes = await readFile(new URL(`./review/${name}`, import.meta.url));
      response.writeHead(200, {
        "content-type": `${type}; charset=utf-8`,
        "content-security-policy": policy,
        "cross-origin-opener-policy": "same-origin",
        "cross-origin-resource-policy": "same-origin",
      });
      response.end(bytes);
    },
  };
}

function isSame(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}
