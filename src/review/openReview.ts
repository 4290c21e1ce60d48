import { readFile } from "node:fs/promises";
import { ValiError } from "valibot";
import { type Exchange, HttpError, type Route, readJson, sendJson } from "../daemon/http/route.ts";
import { describeFileError } from "../files/fileError.ts";
import { Access } from "./Access.ts";
import { createCalls } from "./createCalls.ts";
import type { ReviewHost } from "./host.ts";
import { Workspace } from "./Workspace.ts";

export interface Review {
  readonly routes: readonly Route[];
  /** The page's address on a server. The token is in its fragment, which no request or log carries. */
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
  const access = new Access(host.root);
  const workspace = new Workspace(host);
  const calls = createCalls(host, workspace);
  const underWay = new Set<Promise<unknown>>();
  let isClosed = false;
  let isRemembered = false;

  async function answer({ request, response }: Exchange, call: (body: unknown) => Promise<unknown>): Promise<void> {
    const { authorization = "" } = request.headers;
    if (!access.allows(authorization, request.socket.localPort ?? 0)) {
      throw new HttpError(401, "This address is incomplete, or not this project's. Open the one that locsync printed.");
    }
    // Only a page signs, and only a page has to outlive this run.
    if (!isRemembered && authorization.startsWith("Signed ")) {
      access.remember();
      isRemembered = true;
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
      {
        method: "GET",
        path: "/review/run",
        origins: "own",
        handle: ({ response }) => sendJson(response, 200, { run: access.run }),
      },
      ...api,
    ],
    addressAt: (origin) => `${origin}/#${access.tokenFor(Number(new URL(origin).port || 80))}`,
    read: async () => (await workspace.snapshot()).prepare(),
    async close() {
      isClosed = true;
      await calls.stop({});
      await Promise.allSettled(underWay);
      await host.close?.();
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
