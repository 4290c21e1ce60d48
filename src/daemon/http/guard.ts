import type { IncomingHttpHeaders } from "node:http";
import { HttpError, type Route } from "./route.ts";

const localHost = /^(?:(?:[a-z\d-]+\.)*localhost|127(?:\.\d{1,3}){3}|\[::1\])(?::\d{1,5})?$/i;

/** A foreign name that resolves to loopback would make a foreign page same-origin with the server. */
export function checkHost({ host = "" }: IncomingHttpHeaders): void {
  if (!localHost.test(host)) throw new HttpError(403, "The Host header must be localhost or 127.0.0.1.");
}

/** Browsers name the page's origin on every request that can change something. Other programs name none. */
export function checkOrigin(headers: IncomingHttpHeaders, origins: Route["origins"]): void {
  const { origin, host } = headers;
  if (origin === undefined || origin === `http://${host}`) return;
  if (origins === "own") throw new HttpError(403, "The Origin must be this server's own.");
  if (!localHost.test(/^https?:\/\/(.*)$/.exec(origin)?.[1] ?? "")) {
    throw new HttpError(403, "The Origin must be a page served from localhost or 127.0.0.1.");
  }
}
