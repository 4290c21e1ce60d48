import { type Sighting, sightingId } from "../../sightings/sighting.ts";
import type { Daemon } from "../Daemon.ts";
import { type Exchange, HttpError, type Route, sendJson } from "../http/route.ts";
import { answerFor } from "./answerFor.ts";
import { readI18next, readMissing } from "./readSightings.ts";

const minuteMs = 60_000;
const defaultKeysPerMinute = 600;
const longestWaitMs = 20_000;

/** The routes by which a running application reports keys. */
export function intakeRoutes(daemon: Daemon): Route[] {
  /** When each new key of the last minute was accepted. */
  let accepted: number[] = [];

  const admit = (sightings: readonly Sighting[], { response }: Exchange): void => {
    const most = daemon.project().settings.watch?.newKeysPerMinute ?? defaultKeysPerMinute;
    const now = performance.now();
    accepted = accepted.filter((at) => now - at < minuteMs);
    const refused = new Set<string>();
    for (const sighting of sightings) {
      const isNews = daemon.inbox.isNews(sighting);
      if ((isNews && accepted.length >= most) || !daemon.inbox.take(sighting)) refused.add(sightingId(sighting));
      else if (isNews) accepted.push(now);
    }
    if (refused.size === 0) return;
    response.setHeader("retry-after", Math.ceil(((accepted[0] ?? now) + minuteMs - now) / 1000));
    const cause = accepted.length >= most ? `"watch.newKeysPerMinute" is ${most}` : "the queue is full";
    throw new HttpError(429, `${refused.size} of the keys were not taken, because ${cause}.`);
  };

  const taking =
    (read: (exchange: Exchange) => Promise<Sighting[]>): Route["handle"] =>
    async (exchange) => {
      const sightings = await read(exchange);
      // Until the files have been read, every key would count as new.
      await daemon.whenRead(AbortSignal.timeout(longestWaitMs));
      admit(sightings, exchange);
      const waits = exchange.url.searchParams.has("wait");
      if (waits) await daemon.whenDealtWith(sightings, AbortSignal.timeout(longestWaitMs));
      sendJson(exchange.response, 200, { keys: sightings.map((sighting) => answerFor(daemon, sighting, waits)) });
    };

  return [
    { method: "POST", path: "/missing", origins: "local", handle: taking(readMissing) },
    { method: "POST", path: /^\/locales\/add\/([^/]+)\/(.+)$/, origins: "local", handle: taking(readI18next) },
    {
      method: "GET",
      path: "/status",
      origins: "local",
      handle: ({ response }) => sendJson(response, 200, daemon.status()),
    },
  ];
}
