import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import PQueue from "p-queue";
import { cultures } from "../texts.js";

export const connections = 8;
export const latencyOf = (characters) => 100 + characters / 100;

// Changes every word, and leaves tags, entities and placeholders as they are.
const translate = (text) =>
  text.replace(/(<[^>]*>|&#?\w+;|\{+[^}]*\}+)|[a-z]{2,}/gi, (word, kept) => kept ?? `${word.slice(0, -1)}ö`);

/** A loopback server that speaks DeepL's protocol. Requests past its connections wait their turn. */
export async function startService() {
  const queue = new PQueue({ concurrency: connections });
  const service = { requests: 0, characters: 0 };
  const answer = async (request) => {
    if (request.method === "GET") return cultures.concat("en").map((each) => ({ language: each.toUpperCase() }));
    const { text: texts } = await json(request);
    const characters = texts.reduce((sum, text) => sum + text.length, 0);
    service.requests++;
    service.characters += characters;
    return queue.add(async () => {
      const latency = sleep(latencyOf(characters));
      const translations = texts.map((text) => ({ detected_source_language: "EN", text: translate(text) }));
      await latency;
      return { translations };
    });
  };
  const server = createServer(async (request, response) => {
    const body = JSON.stringify(await answer(request));
    response.writeHead(200, { "content-type": "application/json" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  server.unref();
  return Object.assign(service, { url: `http://127.0.0.1:${server.address().port}` });
}
