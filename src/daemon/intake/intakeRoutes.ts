import { newKeysPerMinute } from "../../../config/watchSettings.ts";
import { type Sighting, sightingId } from "../../sightings/sighting.ts";
import type { Daemon } from "../Daemon.ts";
import { type Exchange, HttpError, type Route, sendJson } from "../http/route.ts";
import { MinuteWindow } from "../MinuteWindow.ts";
import { answerFor } from "./answerFor.ts";
import { type Reported, readI18next, readMissing } from "./readSightings.ts";

const longestWaitMs = 20_000;

/** The routes by which a running application reports keys. */
export function intakeRoutes(daemon: Daemon): Route[] {
  // The daemon would keep to the limit by letting keys wait. A client can be told to come back instead.
  const accepted = new MinuteWindow();

  const admit = (sightings: readonly Sighting[], { response }: Exchange): void => {
    const most = newKeysPerMinute(daemon.project().settings.watch);
    const refused = new Set<string>();
    for (const sighting of sightings) {
      const isNews = daemon.inbox.isNews(sighting);
      if ((isNews && !accepted.hasRoom(most)) || !daemon.inbox.take(sighting)) refused.add(sightingId(sighting));
      else if (isNews) accepted.add();
    }
    if (refused.size === 0) return;
    response.setHeader("retry-after", Math.ceil((accepted.nextRoomAt - performance.now()) / 1000));
    const cause = accepted.hasRoom(most) ? "the queue is full" : `"watch.newKeysPerMinute" is ${most}`;
    throw new HttpError(429, `${refused.size} of the keys were not taken, because ${cause}.`);
  };

  const taking =
    (read: (exchange: Exchange) => Promise<Reported[]>): Route["handle"] =>
    async (exchange) => {
      const sightings = await read(exchange);
      // Until the files have been read, every key would count as new.
      await daemon.whenRead(AbortSignal.timeout(longestWaitMs));
      const { inbox } = daemon;
      // A page tells every default text that it has. Nearly all are the source's, and need neither work nor texts.
      const active = new Set(sightings.filter((each) => !each.exists || inbox.resolver?.changedDefault(each)));
      admit([...active], exchange);
      const waits = exchange.url.searchParams.has("wait");
      if (waits && active.size > 0) await daemon.whenDealtWith([...active], AbortSignal.timeout(longestWaitMs));
      const keys = sightings.map((each) =>
        active.has(each) ? answerFor(daemon, each, waits) : { key: each.key, state: "known" },
      );
      sendJson(exchange.response, 200, { keys });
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
