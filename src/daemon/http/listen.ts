import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { SettingsError } from "../../../config/SettingsError.ts";
import { describeFileError, errorCode } from "../../files/fileError.ts";
import { checkHost, checkOrigin } from "./guard.ts";
import { HttpError, type Route, sendJson } from "./route.ts";

export interface LoopbackServer {
  /** `http://127.0.0.1:port` */
  readonly origin: string;
  close(): Promise<void>;
}

/** Serves the routes on loopback, behind the guard. Port 0 picks a free one. */
export async function listen(port: number, routes: readonly Route[]): Promise<LoopbackServer> {
  const server = createServer({ requestTimeout: 30_000, headersTimeout: 10_000 }, (request, response) => {
    answer(request, response, routes).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else sendJson(response, error instanceof HttpError ? error.status : 500, { error: describeFileError(error) });
    });
  });
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    const cause = errorCode(error) === "EADDRINUSE" ? "another program uses it" : describeFileError(error);
    throw new SettingsError(`Port ${port} cannot be opened: ${cause}. Choose another with --port.`);
  }
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

async function answer(request: IncomingMessage, response: ServerResponse, routes: readonly Route[]): Promise<void> {
  const { headers, method } = request;
  response.setHeader("cache-control", "no-store").setHeader("x-content-type-options", "nosniff");
  checkHost(headers);
  if (!request.url?.startsWith("/")) throw new HttpError(400, "The path must begin with a slash.");
  const url = new URL(`http://127.0.0.1${request.url}`);
  const atPath = routes.filter(({ path }) =>
    typeof path === "string" ? path === url.pathname : path.test(url.pathname),
  );
  const wanted = method === "OPTIONS" ? headers["access-control-request-method"] : method;
  const route = atPath.find((each) => each.method === wanted);
  checkOrigin(headers, (route ?? atPath[0])?.origins ?? "local");
  if (atPath.length === 0) throw new HttpError(404, "There is no such route.");
  const isShared = route?.origins === "local" && headers.origin !== undefined;
  if (!route || (method === "OPTIONS" && !isShared)) {
    const allowed = atPath.map((each) => each.method).join(", ");
    response.setHeader("allow", allowed);
    throw new HttpError(405, `Use ${allowed}.`);
  }

  if (isShared) {
    response.setHeader("access-control-allow-origin", headers.origin as string).setHeader("vary", "origin");
    response.setHeader("access-control-allow-credentials", "true");
  }
  if (method === "OPTIONS") {
    response.writeHead(204, {
      "access-control-allow-methods": route.method,
      "access-control-allow-headers": headers["access-control-request-headers"] ?? "content-type",
      "access-control-max-age": "600",
    });
    return void response.end();
  }
  await route.handle({ request, response, url, params: paramsOf(route, url) });
}

function paramsOf({ path }: Route, { pathname }: URL): string[] {
  try {
    return typeof path === "string"
      ? []
      : (path.exec(pathname)?.slice(1) ?? []).map((each) => decodeURIComponent(each));
  } catch {
    throw new HttpError(400, "The path has a broken percent escape.");
  }
}
